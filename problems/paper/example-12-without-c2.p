% File     : example-12-without-c2
% Domain   : Syntactic
% Problem  : Example 12 without C2, where a learned clause repairs the model
% Source   : Bromberger, Jain and Weidenbach, SCL(FOL) Can Simulate
%            Non-Redundant Superposition Clause Learning
% Status   : Satisfiable
% SPC      : CNF_SAT_EPR_NEQ
% Comments : The paper orders the symbols a < b < p < q.

cnf(c1, axiom, p(a)).
cnf(c3, axiom, ~p(a) | q(a)).
cnf(c4, axiom, p(b) | ~q(a)).
