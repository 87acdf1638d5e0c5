% File     : lists
% Problem  : The second element of a list of lists is a member of it. It is TF1.
% Source   : sclsup
% Status   : Theorem

tff(list, type, list: $tType > $tType).
tff(nil, type, nil: !> [A: $tType] : list(A)).
tff(cons, type, cons: !> [A: $tType] : ((A * list(A)) > list(A))).
tff(member, type, member: !> [A: $tType] : ((A * list(A)) > $o)).

tff(head, axiom, ! [A: $tType, X: A, L: list(A)] : member(A, X, cons(A, X, L))).
tff(tail, axiom, ! [A: $tType, X: A, Y: A, L: list(A)] : (member(A, X, L) => member(A, X, cons(A, Y, L)))).
tff(second, conjecture, ! [B: $tType, L: list(B)] :
    member(list(B), nil(B), cons(list(B), L, cons(list(B), nil(B), nil(list(B)))))).
