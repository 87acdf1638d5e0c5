% File     : colouring-sat-5
% Domain   : Graph Theory
% Problem  : Three colours for a ring whose vertices are joined to the next two
% Source   : sclsup, scripts/generate.py colouring 5 sat
% Status   : Satisfiable
% SPC      : CNF_SAT_EPR_NEQ

cnf(edge_v0_v1, axiom, edge(v0,v1)).
cnf(edge_v0_v2, axiom, edge(v0,v2)).
cnf(edge_v1_v2, axiom, edge(v1,v2)).
cnf(edge_v1_v3, axiom, edge(v1,v3)).
cnf(edge_v2_v3, axiom, edge(v2,v3)).
cnf(edge_v2_v4, axiom, edge(v2,v4)).
cnf(edge_v3_v4, axiom, edge(v3,v4)).
cnf(edge_v3_v5, axiom, edge(v3,v5)).
cnf(edge_v4_v5, axiom, edge(v4,v5)).
cnf(edge_v4_v6, axiom, edge(v4,v6)).
cnf(edge_v5_v6, axiom, edge(v5,v6)).
cnf(edge_v5_v7, axiom, edge(v5,v7)).
cnf(edge_v6_v7, axiom, edge(v6,v7)).
cnf(edge_v6_v8, axiom, edge(v6,v8)).
cnf(edge_v7_v8, axiom, edge(v7,v8)).
cnf(edge_v7_v9, axiom, edge(v7,v9)).
cnf(edge_v8_v9, axiom, edge(v8,v9)).
cnf(edge_v8_v10, axiom, edge(v8,v10)).
cnf(edge_v9_v10, axiom, edge(v9,v10)).
cnf(edge_v9_v11, axiom, edge(v9,v11)).
cnf(edge_v10_v11, axiom, edge(v10,v11)).
cnf(edge_v10_v12, axiom, edge(v10,v12)).
cnf(edge_v11_v12, axiom, edge(v11,v12)).
cnf(edge_v11_v13, axiom, edge(v11,v13)).
cnf(edge_v12_v13, axiom, edge(v12,v13)).
cnf(edge_v12_v14, axiom, edge(v12,v14)).
cnf(edge_v13_v14, axiom, edge(v13,v14)).
cnf(edge_v13_v0, axiom, edge(v13,v0)).
cnf(edge_v14_v0, axiom, edge(v14,v0)).
cnf(edge_v14_v1, axiom, edge(v14,v1)).
cnf(coloured, axiom, ~edge(V,W) | colour(V,red) | colour(V,green) | colour(V,blue)).
cnf(proper, axiom, ~edge(V,W) | ~colour(V,C) | ~colour(W,C)).
