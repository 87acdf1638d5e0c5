% File     : pigeonhole-unsat-6
% Domain   : Combinatorics
% Problem  : Each pigeon gets a hole to itself
% Source   : sclsup, scripts/generate.py pigeonhole 6 unsat
% Status   : Unsatisfiable
% SPC      : CNF_UNS_EPR_NEQ_NHN

cnf(pigeon_p0, axiom, pigeon(p0)).
cnf(pigeon_p1, axiom, pigeon(p1)).
cnf(pigeon_p2, axiom, pigeon(p2)).
cnf(pigeon_p3, axiom, pigeon(p3)).
cnf(pigeon_p4, axiom, pigeon(p4)).
cnf(pigeon_p5, axiom, pigeon(p5)).
cnf(pigeon_p6, axiom, pigeon(p6)).
cnf(less_p0_p1, axiom, less(p0,p1)).
cnf(less_p0_p2, axiom, less(p0,p2)).
cnf(less_p0_p3, axiom, less(p0,p3)).
cnf(less_p0_p4, axiom, less(p0,p4)).
cnf(less_p0_p5, axiom, less(p0,p5)).
cnf(less_p0_p6, axiom, less(p0,p6)).
cnf(less_p1_p2, axiom, less(p1,p2)).
cnf(less_p1_p3, axiom, less(p1,p3)).
cnf(less_p1_p4, axiom, less(p1,p4)).
cnf(less_p1_p5, axiom, less(p1,p5)).
cnf(less_p1_p6, axiom, less(p1,p6)).
cnf(less_p2_p3, axiom, less(p2,p3)).
cnf(less_p2_p4, axiom, less(p2,p4)).
cnf(less_p2_p5, axiom, less(p2,p5)).
cnf(less_p2_p6, axiom, less(p2,p6)).
cnf(less_p3_p4, axiom, less(p3,p4)).
cnf(less_p3_p5, axiom, less(p3,p5)).
cnf(less_p3_p6, axiom, less(p3,p6)).
cnf(less_p4_p5, axiom, less(p4,p5)).
cnf(less_p4_p6, axiom, less(p4,p6)).
cnf(less_p5_p6, axiom, less(p5,p6)).
cnf(housed, axiom, ~pigeon(P) | in(P,h0) | in(P,h1) | in(P,h2) | in(P,h3) | in(P,h4) | in(P,h5)).
cnf(alone, axiom, ~less(P,Q) | ~in(P,H) | ~in(Q,H)).
