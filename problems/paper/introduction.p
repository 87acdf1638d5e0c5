% File     : introduction
% Domain   : Syntactic
% Problem  : The opening example, where only SUP-MO factors
% Source   : Bromberger, Jain and Weidenbach, SCL(FOL) Can Simulate
%            Non-Redundant Superposition Clause Learning
% Status   : Unsatisfiable
% SPC      : CNF_UNS_EPR_NEQ_NHN
% Comments : The paper orders the symbols a < b < p < q.

cnf(c1, axiom, p(a) | p(a)).
cnf(c2, axiom, ~p(a) | q(b)).
cnf(c3, axiom, ~q(b)).
