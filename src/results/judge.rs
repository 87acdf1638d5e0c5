//! Which answers are wrong.

use super::{Identity, Row};
use crate::status::Status;
use crate::strategy::Check;
use rustc_hash::FxHashMap;

/// For each row, whether its answer is wrong: its evidence is invalid, or it contradicts the
/// header's status or, where the header has none, the answer of another row on the same problem.
///
/// Two rows are on the same problem if their names and digests agree. If either has no digest,
/// their paths decide.
pub fn judge(rows: &[Row]) -> Vec<bool> {
    let mut answers: FxHashMap<Group, Vec<Status>> = FxHashMap::default();
    for Row { identity, record, .. } in rows {
        let Identity { problem, path, digest, .. } = identity;
        let content = match digest {
            Some(digest) => Group::Content { problem, digest },
            None => Group::PathWithoutDigest(path),
        };
        for group in [content, Group::Path(path)] {
            answers.entry(group).or_default().push(record.status);
        }
    }
    let is_wrong = |row: &Row| {
        let Identity { problem, path, digest, .. } = &row.identity;
        let contradicts = |other: &Status| row.record.status.contradicts(*other);
        let disputes = |group| answers.get(&group).is_some_and(|all| all.iter().any(contradicts));
        match (row.expected(), digest) {
            _ if row.record.check == Some(Check::Invalid) => true,
            (Some(expected), _) => contradicts(&expected),
            (None, Some(digest)) => {
                disputes(Group::Content { problem, digest })
                    || disputes(Group::PathWithoutDigest(path))
            }
            (None, None) => disputes(Group::Path(path)),
        }
    };
    rows.iter().map(is_wrong).collect()
}

#[derive(PartialEq, Eq, Hash)]
enum Group<'a> {
    Content { problem: &'a str, digest: &'a str },
    Path(&'a str),
    PathWithoutDigest(&'a str),
}
