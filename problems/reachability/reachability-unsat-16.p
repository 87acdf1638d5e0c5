% File     : reachability-unsat-16
% Domain   : Planning
% Problem  : A piece that steps diagonally must never reach a given square
% Source   : sclsup, scripts/generate.py reachability 16 unsat
% Status   : Unsatisfiable
% SPC      : CNF_UNS_EPR_NEQ_HRN

cnf(adjacent_c0_c1, axiom, adjacent(c0,c1)).
cnf(adjacent_c1_c2, axiom, adjacent(c1,c2)).
cnf(adjacent_c2_c3, axiom, adjacent(c2,c3)).
cnf(adjacent_c3_c4, axiom, adjacent(c3,c4)).
cnf(adjacent_c4_c5, axiom, adjacent(c4,c5)).
cnf(adjacent_c5_c6, axiom, adjacent(c5,c6)).
cnf(adjacent_c6_c7, axiom, adjacent(c6,c7)).
cnf(adjacent_c7_c8, axiom, adjacent(c7,c8)).
cnf(adjacent_c8_c9, axiom, adjacent(c8,c9)).
cnf(adjacent_c9_c10, axiom, adjacent(c9,c10)).
cnf(adjacent_c10_c11, axiom, adjacent(c10,c11)).
cnf(adjacent_c11_c12, axiom, adjacent(c11,c12)).
cnf(adjacent_c12_c13, axiom, adjacent(c12,c13)).
cnf(adjacent_c13_c14, axiom, adjacent(c13,c14)).
cnf(adjacent_c14_c15, axiom, adjacent(c14,c15)).
cnf(symmetric, axiom, ~adjacent(X,Y) | adjacent(Y,X)).
cnf(reached_c0_c0, axiom, reached(c0,c0)).
cnf(step, axiom, ~reached(X,Y) | ~adjacent(X,U) | ~adjacent(Y,V) | reached(U,V)).
cnf(goal, negated_conjecture, ~reached(c15,c15)).
