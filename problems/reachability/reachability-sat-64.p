% File     : reachability-sat-64
% Domain   : Planning
% Problem  : A piece that steps diagonally must never reach a given square
% Source   : sclsup, scripts/generate.py reachability 64 sat
% Status   : Satisfiable
% SPC      : CNF_SAT_EPR_NEQ

cnf(adjacent_c0_c1, axiom, adjacent(c0,c1)).
cnf(adjacent_c1_c2, axiom, adjacent(c1,c2)).
cnf(adjacent_c2_c3, axiom, adjacent(c2,c3)).
cnf(adjacent_c3_c4, axiom, adjacent(c3,c4)).
cnf(adjacent_c4_c5, axiom, adjacent(c4,c5)).
cnf(adjacent_c5_c6, axiom, adjacent(c5,c6)).
cnf(adjacent_c6_c7, axiom, adjacent(c6,c7)).
cnf(adjacent_c7_c8, axiom, adjacent(c7,c8)).
cnf(adjacent_c8_c9, axiom, adjacent(c8,c9)).
cnf(adjacent_c9_c10, axiom, adjacent(c9,c10)).
cnf(adjacent_c10_c11, axiom, adjacent(c10,c11)).
cnf(adjacent_c11_c12, axiom, adjacent(c11,c12)).
cnf(adjacent_c12_c13, axiom, adjacent(c12,c13)).
cnf(adjacent_c13_c14, axiom, adjacent(c13,c14)).
cnf(adjacent_c14_c15, axiom, adjacent(c14,c15)).
cnf(adjacent_c15_c16, axiom, adjacent(c15,c16)).
cnf(adjacent_c16_c17, axiom, adjacent(c16,c17)).
cnf(adjacent_c17_c18, axiom, adjacent(c17,c18)).
cnf(adjacent_c18_c19, axiom, adjacent(c18,c19)).
cnf(adjacent_c19_c20, axiom, adjacent(c19,c20)).
cnf(adjacent_c20_c21, axiom, adjacent(c20,c21)).
cnf(adjacent_c21_c22, axiom, adjacent(c21,c22)).
cnf(adjacent_c22_c23, axiom, adjacent(c22,c23)).
cnf(adjacent_c23_c24, axiom, adjacent(c23,c24)).
cnf(adjacent_c24_c25, axiom, adjacent(c24,c25)).
cnf(adjacent_c25_c26, axiom, adjacent(c25,c26)).
cnf(adjacent_c26_c27, axiom, adjacent(c26,c27)).
cnf(adjacent_c27_c28, axiom, adjacent(c27,c28)).
cnf(adjacent_c28_c29, axiom, adjacent(c28,c29)).
cnf(adjacent_c29_c30, axiom, adjacent(c29,c30)).
cnf(adjacent_c30_c31, axiom, adjacent(c30,c31)).
cnf(adjacent_c31_c32, axiom, adjacent(c31,c32)).
cnf(adjacent_c32_c33, axiom, adjacent(c32,c33)).
cnf(adjacent_c33_c34, axiom, adjacent(c33,c34)).
cnf(adjacent_c34_c35, axiom, adjacent(c34,c35)).
cnf(adjacent_c35_c36, axiom, adjacent(c35,c36)).
cnf(adjacent_c36_c37, axiom, adjacent(c36,c37)).
cnf(adjacent_c37_c38, axiom, adjacent(c37,c38)).
cnf(adjacent_c38_c39, axiom, adjacent(c38,c39)).
cnf(adjacent_c39_c40, axiom, adjacent(c39,c40)).
cnf(adjacent_c40_c41, axiom, adjacent(c40,c41)).
cnf(adjacent_c41_c42, axiom, adjacent(c41,c42)).
cnf(adjacent_c42_c43, axiom, adjacent(c42,c43)).
cnf(adjacent_c43_c44, axiom, adjacent(c43,c44)).
cnf(adjacent_c44_c45, axiom, adjacent(c44,c45)).
cnf(adjacent_c45_c46, axiom, adjacent(c45,c46)).
cnf(adjacent_c46_c47, axiom, adjacent(c46,c47)).
cnf(adjacent_c47_c48, axiom, adjacent(c47,c48)).
cnf(adjacent_c48_c49, axiom, adjacent(c48,c49)).
cnf(adjacent_c49_c50, axiom, adjacent(c49,c50)).
cnf(adjacent_c50_c51, axiom, adjacent(c50,c51)).
cnf(adjacent_c51_c52, axiom, adjacent(c51,c52)).
cnf(adjacent_c52_c53, axiom, adjacent(c52,c53)).
cnf(adjacent_c53_c54, axiom, adjacent(c53,c54)).
cnf(adjacent_c54_c55, axiom, adjacent(c54,c55)).
cnf(adjacent_c55_c56, axiom, adjacent(c55,c56)).
cnf(adjacent_c56_c57, axiom, adjacent(c56,c57)).
cnf(adjacent_c57_c58, axiom, adjacent(c57,c58)).
cnf(adjacent_c58_c59, axiom, adjacent(c58,c59)).
cnf(adjacent_c59_c60, axiom, adjacent(c59,c60)).
cnf(adjacent_c60_c61, axiom, adjacent(c60,c61)).
cnf(adjacent_c61_c62, axiom, adjacent(c61,c62)).
cnf(adjacent_c62_c63, axiom, adjacent(c62,c63)).
cnf(symmetric, axiom, ~adjacent(X,Y) | adjacent(Y,X)).
cnf(reached_c0_c0, axiom, reached(c0,c0)).
cnf(step, axiom, ~reached(X,Y) | ~adjacent(X,U) | ~adjacent(Y,V) | reached(U,V)).
cnf(goal, negated_conjecture, ~reached(c63,c62)).
