% File     : counter-unsat-8
% Domain   : Circuits
% Problem  : A binary counter that starts at zero must never show all ones
% Source   : sclsup, scripts/generate.py counter 8 unsat
% Status   : Unsatisfiable
% SPC      : CNF_UNS_RFO_NEQ_HRN

cnf(zero, axiom, shows(o(o(o(o(o(o(o(o(nil)))))))))).
cnf(carry_0, axiom, ~shows(o(X)) | shows(i(X))).
cnf(carry_1, axiom, ~shows(i(o(X))) | shows(o(i(X)))).
cnf(carry_2, axiom, ~shows(i(i(o(X)))) | shows(o(o(i(X))))).
cnf(carry_3, axiom, ~shows(i(i(i(o(X))))) | shows(o(o(o(i(X)))))).
cnf(carry_4, axiom, ~shows(i(i(i(i(o(X)))))) | shows(o(o(o(o(i(X))))))).
cnf(carry_5, axiom, ~shows(i(i(i(i(i(o(X))))))) | shows(o(o(o(o(o(i(X)))))))).
cnf(carry_6, axiom, ~shows(i(i(i(i(i(i(o(X)))))))) | shows(o(o(o(o(o(o(i(X))))))))).
cnf(carry_7, axiom, ~shows(i(i(i(i(i(i(i(o(X))))))))) | shows(o(o(o(o(o(o(o(i(X)))))))))).
cnf(goal, negated_conjecture, ~shows(i(i(i(i(i(i(i(i(nil)))))))))).
