% File     : parity-unsat-6
% Domain   : Circuits
% Problem  : Two chains of XOR gates add the same bits in different orders
% Source   : sclsup, scripts/generate.py parity 6 unsat
% Status   : Unsatisfiable
% SPC      : CNF_UNS_RFO_NEQ_NHN

cnf(link_straight_start_b0, axiom, link(straight,start,b0)).
cnf(link_straight_b0_b1, axiom, link(straight,b0,b1)).
cnf(link_straight_b1_b2, axiom, link(straight,b1,b2)).
cnf(link_straight_b2_b3, axiom, link(straight,b2,b3)).
cnf(link_straight_b3_b4, axiom, link(straight,b3,b4)).
cnf(link_straight_b4_b5, axiom, link(straight,b4,b5)).
cnf(straight_starts_low, axiom, ~high(sum(straight,start))).
cnf(link_shuffled_start_b0, axiom, link(shuffled,start,b0)).
cnf(link_shuffled_b0_b2, axiom, link(shuffled,b0,b2)).
cnf(link_shuffled_b2_b4, axiom, link(shuffled,b2,b4)).
cnf(link_shuffled_b4_b1, axiom, link(shuffled,b4,b1)).
cnf(link_shuffled_b1_b3, axiom, link(shuffled,b1,b3)).
cnf(link_shuffled_b3_b5, axiom, link(shuffled,b3,b5)).
cnf(shuffled_starts_low, axiom, ~high(sum(shuffled,start))).
cnf(gate, axiom, ~link(C,I,J) | xor(sum(C,I),bit(J),sum(C,J))).
cnf(xor_00, axiom, ~xor(X,Y,Z) | high(X) | high(Y) | ~high(Z)).
cnf(xor_01, axiom, ~xor(X,Y,Z) | high(X) | ~high(Y) | high(Z)).
cnf(xor_10, axiom, ~xor(X,Y,Z) | ~high(X) | high(Y) | high(Z)).
cnf(xor_11, axiom, ~xor(X,Y,Z) | ~high(X) | ~high(Y) | ~high(Z)).
cnf(straight_ends_high, axiom, high(sum(straight,b5))).
cnf(goal, negated_conjecture, ~high(sum(shuffled,b5))).
