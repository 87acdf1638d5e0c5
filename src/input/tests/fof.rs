//! What a formula means, and how a faulty one is refused.
