% File     : example-09
% Domain   : Syntactic
% Problem  : Examples 9 and 11, where one conflict resolves two copies
% Source   : Bromberger, Jain and Weidenbach, SCL(FOL) Can Simulate
%            Non-Redundant Superposition Clause Learning
% Status   : Unsatisfiable
% SPC      : CNF_UNS_EPR_NEQ_NHN
% Comments : The paper orders the symbols a < b < p < q.

cnf(c1, axiom, p(a)).
cnf(c2, axiom, ~p(b) | q(a)).
cnf(c3, axiom, ~p(a) | q(a) | q(a)).
cnf(c4, axiom, p(a) | ~q(a)).
cnf(c5, axiom, ~p(a) | ~q(a)).
