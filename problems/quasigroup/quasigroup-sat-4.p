% File     : quasigroup-sat-4
% Domain   : Algebra
% Problem  : A commutative quasigroup with a prescribed diagonal
% Source   : sclsup, scripts/generate.py quasigroup 4 sat
% Status   : Satisfiable
% SPC      : CNF_SAT_EPR_NEQ

cnf(element_e0, axiom, element(e0)).
cnf(element_e1, axiom, element(e1)).
cnf(element_e2, axiom, element(e2)).
cnf(element_e3, axiom, element(e3)).
cnf(less_e0_e1, axiom, less(e0,e1)).
cnf(less_e0_e2, axiom, less(e0,e2)).
cnf(less_e0_e3, axiom, less(e0,e3)).
cnf(less_e1_e2, axiom, less(e1,e2)).
cnf(less_e1_e3, axiom, less(e1,e3)).
cnf(less_e2_e3, axiom, less(e2,e3)).
cnf(total, axiom, ~element(X) | ~element(Y) | product(X,Y,e0) | product(X,Y,e1) | product(X,Y,e2) | product(X,Y,e3)).
cnf(unique, axiom, ~less(U,V) | ~product(X,Y,U) | ~product(X,Y,V)).
cnf(cancel, axiom, ~less(U,V) | ~product(X,U,Z) | ~product(X,V,Z)).
cnf(commute, axiom, ~product(X,Y,Z) | product(Y,X,Z)).
cnf(unipotent, axiom, ~element(X) | product(X,X,e0)).
