use super::{SearchOptions, Strategy};
use crate::input::Problem;
use crate::preprocess::Technique;

#[derive(Clone, Debug)]
pub struct Entry {
    pub strategy: Strategy,
    pub options: SearchOptions,
    pub share: u32,
}

pub fn schedule(_: &Problem, options: &SearchOptions, techniques: &[Technique]) -> Vec<Entry> {
    let options = SearchOptions {
        preprocess: Some(techniques.to_vec()),
        no_preprocess: techniques.is_empty(),
        ..options.clone()
    };
    [Strategy::Scl, Strategy::Sup]
        .map(|strategy| Entry { strategy, options: options.clone(), share: 1 })
        .into()
}
