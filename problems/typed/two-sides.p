% File     : two-sides
% Problem  : Three players take two sides. Without the sorts, there could be only two players. It is TCF.
% Source   : sclsup
% Status   : Satisfiable

tff(side, type, side: $tType).
tff(player, type, player: $tType).
tff(black, type, black: side).
tff(white, type, white: side).
tff(first, type, first: player).
tff(second, type, second: player).
tff(third, type, third: player).
tff(takes, type, takes: (player * side) > $o).

tcf(two_sides, axiom, ! [S: side] : (S = black | S = white)).
tcf(first_second, axiom, first != second).
tcf(first_third, axiom, first != third).
tcf(second_third, axiom, second != third).
tcf(some_side, axiom, ! [P: player] : (takes(P, black) | takes(P, white))).
tcf(opponents, axiom, ! [S: side] : (~ takes(first, S) | ~ takes(second, S))).
