% File     : counter-sat-12
% Domain   : Circuits
% Problem  : A binary counter that starts at zero must never show all ones
% Source   : sclsup, scripts/generate.py counter 12 sat
% Status   : Satisfiable
% SPC      : CNF_SAT_RFO_NEQ

cnf(zero, axiom, shows(o(o(o(o(o(o(o(o(o(o(o(o(nil)))))))))))))).
cnf(carry_0, axiom, ~shows(o(o(X))) | shows(o(i(X)))).
cnf(carry_1, axiom, ~shows(o(i(o(X)))) | shows(o(o(i(X))))).
cnf(carry_2, axiom, ~shows(o(i(i(o(X))))) | shows(o(o(o(i(X)))))).
cnf(carry_3, axiom, ~shows(o(i(i(i(o(X)))))) | shows(o(o(o(o(i(X))))))).
cnf(carry_4, axiom, ~shows(o(i(i(i(i(o(X))))))) | shows(o(o(o(o(o(i(X)))))))).
cnf(carry_5, axiom, ~shows(o(i(i(i(i(i(o(X)))))))) | shows(o(o(o(o(o(o(i(X))))))))).
cnf(carry_6, axiom, ~shows(o(i(i(i(i(i(i(o(X))))))))) | shows(o(o(o(o(o(o(o(i(X)))))))))).
cnf(carry_7, axiom, ~shows(o(i(i(i(i(i(i(i(o(X)))))))))) | shows(o(o(o(o(o(o(o(o(i(X))))))))))).
cnf(carry_8, axiom, ~shows(o(i(i(i(i(i(i(i(i(o(X))))))))))) | shows(o(o(o(o(o(o(o(o(o(i(X)))))))))))).
cnf(carry_9, axiom, ~shows(o(i(i(i(i(i(i(i(i(i(o(X)))))))))))) | shows(o(o(o(o(o(o(o(o(o(o(i(X))))))))))))).
cnf(carry_10, axiom, ~shows(o(i(i(i(i(i(i(i(i(i(i(o(X))))))))))))) | shows(o(o(o(o(o(o(o(o(o(o(o(i(X)))))))))))))).
cnf(goal, negated_conjecture, ~shows(i(i(i(i(i(i(i(i(i(i(i(i(nil)))))))))))))).
