//! The order in which tables list their entries.

/// The tuples below `shape`, in lexicographic order.
pub fn tuples(shape: Vec<usize>) -> impl Iterator<Item = Vec<usize>> {
    (0..shape.iter().product()).map(move |mut index: usize| {
        let mut tuple = vec![0; shape.len()];
        for (element, size) in tuple.iter_mut().zip(&shape).rev() {
            (*element, index) = (index % size, index / size);
        }
        tuple
    })
}
