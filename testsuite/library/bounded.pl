% Goals with a bound on their depth or on their calls.

nat(0).
nat(s(N)) :- nat(N).

loop :- loop.

first(X) :- nat(X), !.
sign(N, S) :- ( N < 0 -> S = minus ; S = plus ).
stubborn :- catch(loop, _, stubborn).

as --> as, [a].
as --> [].

%?- call_with_depth_limit(true, 10, R).
%  R = 1
%?- call_with_depth_limit(nat(X), 3, R).
%  X = 0, R = 1
%  X = s(0), R = 2
%  X = s(s(0)), R = 3
%  R = depth_limit_exceeded
%?- call_with_depth_limit(nat(s(s(0))), 10, R).
%  R = 3
%?- call_with_depth_limit(nat(s(s(0))), 2, R).
%  R = depth_limit_exceeded
%?- call_with_depth_limit(nat(a), 2, R).
%  false
%?- call_with_depth_limit((first(X), sign(-1, S)), 5, R).
%  X = 0, S = minus, R = 2
%?- call_with_depth_limit(\+ loop, 20, _).
%  true
%?- once(call_with_depth_limit(phrase(as, [a,a]), 6, _)).
%  true
%?- once(call_with_depth_limit(findall(_N, nat(_N), Ns), 4, _)).
%  Ns = [0,s(0),s(s(0))]
%?- once(call_with_depth_limit(maplist(sign, [1,-1], Signs), 10, _)).
%  Signs = [plus,minus]

%?- call_with_inference_limit(true, 10, R).
%  R = !
%?- limit(2, call_with_inference_limit(nat(X), 20, R)).
%  X = 0, R = true
%  X = s(0), R = true
%?- call_with_inference_limit(loop, 100, R).
%  R = inference_limit_exceeded
%?- call_with_inference_limit((repeat, fail), 100, R).
%  R = inference_limit_exceeded
%?- call_with_inference_limit(findall(_N, nat(_N), _), 100, R).
%  R = inference_limit_exceeded
%?- call_with_inference_limit((append(_, _, _), fail), 100, R).
%  R = inference_limit_exceeded
%?- call_with_inference_limit(stubborn, 100, R).
%  R = inference_limit_exceeded
%?- call_with_inference_limit(fail, 100, R).
%  false
%?- call_with_inference_limit(throw(up), 100, R).
%  thrown: up
