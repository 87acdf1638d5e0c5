% File     : hotel
% Problem  : Two guests who hold the same key are in the same room. It is TF0.
% Source   : sclsup
% Status   : Theorem

tff(guest, type, guest: $tType).
tff(key, type, key: $tType).
tff(room, type, room: $tType).
tff(holds, type, holds: (guest * key) > $o).
tff(opens, type, opens: (key * room) > $o).
tff(is_in, type, is_in: (guest * room) > $o).

tff(one_lock, axiom, ! [K: key, R: room, S: room] : ((opens(K, R) & opens(K, S)) => R = S)).
tff(own_room, axiom, ! [G: guest, K: key, R: room] : ((holds(G, K) & is_in(G, R)) => opens(K, R))).
tff(same_room, conjecture, ! [G: guest, H: guest, K: key, R: room, S: room] :
    ((holds(G, K) & holds(H, K) & is_in(G, R) & is_in(H, S)) => R = S)).
