//! Cycles among steps, and among the meanings of new symbols.

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unseen,
    OnPath,
    Done,
}

/// A node that lies on a cycle, if there is one. `edges` has the successors of each node.
pub fn node_on_cycle(edges: &[Vec<usize>]) -> Option<usize> {
    let mut states = vec![State::Unseen; edges.len()];
    for root in 0..edges.len() {
        let mut path = vec![(root, edges[root].iter())];
        while let Some((node, successors)) = path.last_mut() {
            states[*node] = State::OnPath;
            match successors.find(|&&next| states[next] != State::Done) {
                Some(&next) if states[next] == State::OnPath => return Some(next),
                Some(&next) => path.push((next, edges[next].iter())),
                None => {
                    states[*node] = State::Done;
                    path.pop();
                }
            }
        }
    }
    None
}
