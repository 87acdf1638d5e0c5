% File     : pigeonhole-unsat-3
% Domain   : Combinatorics
% Problem  : Each pigeon gets a hole to itself
% Source   : sclsup, scripts/generate.py pigeonhole 3 unsat
% Status   : Unsatisfiable
% SPC      : CNF_UNS_EPR_NEQ_NHN

cnf(pigeon_p0, axiom, pigeon(p0)).
cnf(pigeon_p1, axiom, pigeon(p1)).
cnf(pigeon_p2, axiom, pigeon(p2)).
cnf(pigeon_p3, axiom, pigeon(p3)).
cnf(less_p0_p1, axiom, less(p0,p1)).
cnf(less_p0_p2, axiom, less(p0,p2)).
cnf(less_p0_p3, axiom, less(p0,p3)).
cnf(less_p1_p2, axiom, less(p1,p2)).
cnf(less_p1_p3, axiom, less(p1,p3)).
cnf(less_p2_p3, axiom, less(p2,p3)).
cnf(housed, axiom, ~pigeon(P) | in(P,h0) | in(P,h1) | in(P,h2)).
cnf(alone, axiom, ~less(P,Q) | ~in(P,H) | ~in(Q,H)).
