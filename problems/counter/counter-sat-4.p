% File     : counter-sat-4
% Domain   : Circuits
% Problem  : A binary counter that starts at zero must never show all ones
% Source   : sclsup, scripts/generate.py counter 4 sat
% Status   : Satisfiable
% SPC      : CNF_SAT_RFO_NEQ

cnf(zero, axiom, shows(o(o(o(o(nil)))))).
cnf(carry_0, axiom, ~shows(o(o(X))) | shows(o(i(X)))).
cnf(carry_1, axiom, ~shows(o(i(o(X)))) | shows(o(o(i(X))))).
cnf(carry_2, axiom, ~shows(o(i(i(o(X))))) | shows(o(o(o(i(X)))))).
cnf(goal, negated_conjecture, ~shows(i(i(i(i(nil)))))).
