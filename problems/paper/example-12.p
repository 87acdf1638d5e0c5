% File     : example-12
% Domain   : Syntactic
% Problem  : Example 12, where a learned clause propagates into a conflict
% Source   : Bromberger, Jain and Weidenbach, SCL(FOL) Can Simulate
%            Non-Redundant Superposition Clause Learning
% Status   : Unsatisfiable
% SPC      : CNF_UNS_EPR_NEQ_HRN
% Comments : The paper orders the symbols a < b < p < q.

cnf(c1, axiom, p(a)).
cnf(c2, axiom, ~p(b)).
cnf(c3, axiom, ~p(a) | q(a)).
cnf(c4, axiom, p(b) | ~q(a)).
