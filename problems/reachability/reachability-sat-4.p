% File     : reachability-sat-4
% Domain   : Planning
% Problem  : A piece that steps diagonally must never reach a given square
% Source   : sclsup, scripts/generate.py reachability 4 sat
% Status   : Satisfiable
% SPC      : CNF_SAT_EPR_NEQ

cnf(adjacent_c0_c1, axiom, adjacent(c0,c1)).
cnf(adjacent_c1_c2, axiom, adjacent(c1,c2)).
cnf(adjacent_c2_c3, axiom, adjacent(c2,c3)).
cnf(symmetric, axiom, ~adjacent(X,Y) | adjacent(Y,X)).
cnf(reached_c0_c0, axiom, reached(c0,c0)).
cnf(step, axiom, ~reached(X,Y) | ~adjacent(X,U) | ~adjacent(Y,V) | reached(U,V)).
cnf(goal, negated_conjecture, ~reached(c3,c2)).
