"""For each exercise, calls that are worth watching. The first is offered when none is typed."""

_AB = 'stringNFA("ab")'

SUGGESTIONS = {
    1: ["reach(smallStep, {1})", "reach(smallStep, {2, 5})", "reach(succs, {7})"],
    2: ["smallStep({1, 2})"],
    3: ["oneStep(toy_ts, {1, 2})"],
    4: ["reachableFSM(eg0)", "reachableFSM(eg1)"],
    5: ["pruneFSM(eg0)"],
    6: ['reverseFSM(stringFSM("abc"))'],
    7: ["tidyFSM(eg1)"],
    8: ["eClose(m3.epsilons, {4})", "eStep(m3.epsilons, {0, 2})"],
    9: ['ddelta(toy_ts, "3", {1, 2})'],
    10: ['eddelta(m3.transitions, m3.epsilons, "b", {2})'],
    11: ['eNext(m3.transitions, m3.epsilons, "ab", {frozenset({0, 1, 5})})'],
    12: ["nfa2dfa(m3)"],
    13: ['intNFA(thompson(mkNFA([5, 7], "a", [(5, "a", 7)], [], [5], [7])))'],
    14: ["reverseNFA(m3)"],
    15: ['stringNFA("abc")'],
    16: [f'tconcatNFA({_AB}, stringNFA("c"))'],
    17: [f"starNFA({_AB})"],
    18: [f'unionNFA({_AB}, stringNFA("c"))', f'tunionNFA({_AB}, stringNFA("c"))'],
    19: [f"completeNFA({_AB})", f"productNFA(m3, {_AB})"],
    20: ['regex2nfa(S("a") >> Star(S("b")))'],
}
