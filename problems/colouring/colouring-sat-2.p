% File     : colouring-sat-2
% Domain   : Graph Theory
% Problem  : Three colours for a ring whose vertices are joined to the next two
% Source   : sclsup, scripts/generate.py colouring 2 sat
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
cnf(edge_v4_v0, axiom, edge(v4,v0)).
cnf(edge_v5_v0, axiom, edge(v5,v0)).
cnf(edge_v5_v1, axiom, edge(v5,v1)).
cnf(coloured, axiom, ~edge(V,W) | colour(V,red) | colour(V,green) | colour(V,blue)).
cnf(proper, axiom, ~edge(V,W) | ~colour(V,C) | ~colour(W,C)).
