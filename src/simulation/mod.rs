//! The lockstep run of SCL-SUP and SUP-MO.
