% File     : knaves
% Problem  : Knights tell the truth and knaves lie. One of two says that both are knaves. It is TXF.
% Source   : sclsup
% Status   : Theorem

tff(islander, type, islander: $tType).
tff(speaker, type, speaker: islander).
tff(other, type, other: islander).
tff(knight, type, knight: islander > $o).
tff(says, type, says: (islander * $o) > $o).

tff(custom, axiom, ! [I: islander, Claim: $o] : (says(I, Claim) => $ite(knight(I), Claim, ~ Claim))).
tff(statement, hypothesis,
    $let(knave: islander > $o, knave(I) := ~ knight(I), says(speaker, knave(speaker) & knave(other)))).
tff(solution, conjecture, ~ knight(speaker) & knight(other)).
