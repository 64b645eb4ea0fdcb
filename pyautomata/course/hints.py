"""Hints for the 20 exercises, from a nudge to an outline of the one in `tutorial/solutions.py`."""

HINTS = {
    1: (
        "Do what you did by hand. Keep two ordinary sets: the states that are done, and the "
        "frontier, which are found but not yet stepped. What does each hold at first? How do you "
        "know when to stop?",
        "At first nothing is done, and the frontier is a copy of `qs`, made with `set`. Use a "
        "`while` loop that goes on as long as the frontier is not empty. Each time round, take "
        "one state `q` out of it with `pop`, and add that state to the done set.",
        "Still inside the loop, call `step` on the singleton `{q}`. Go through the states that "
        "come back, and add each to the frontier unless it is done. After the loop, return the "
        "done set as a `frozenset`.",
    ),
    2: (
        "Each transition is a source, a symbol and a target. Which of the three do you need to "
        "test, and which do you want to keep?",
        "One set comprehension will do. Go through `toy_ts`, unpack each transition as `q, a, r`, "
        "and keep its target if its source is in `qs`. Return the result as a `frozenset`.",
    ),
    3: (
        "Look at your `smallStep`. What in it is special to the toy example?",
        "Only the list of transitions is special. Use the argument `ts` wherever you used "
        "`toy_ts`.",
    ),
    4: (
        "`reach` finds all that is reachable, if you give it a step function and some states to "
        "begin with. `oneStep` can do the stepping. Which parts of the machine does each of them "
        "need?",
        "`reach` wants a step function with one argument, and `oneStep` takes two. As in the "
        "example of the roads in chapter 1, write a `lambda` that takes a set of states, and "
        "calls `oneStep` with `m.transitions` and that set. Begin at `m.starts`.",
    ),
    5: (
        "Find the reachable states first, with `reachableFSM`. Then go through the machine's "
        "other four parts. Which of them could still mention a state that has gone?",
        "The transitions and the finals could. Keep a transition if its source is reachable, for "
        "then its target is reachable too. A list comprehension will pick those out.",
        "Build a new `FSM` from the reachable states, the same alphabet, the transitions that you "
        "kept, the same starts, and the finals that are reachable. `&` gives the members that two "
        "sets share.",
    ),
    6: (
        "Walk an accepting path backwards. Where does it begin, where does it end, and which way "
        "must each arrow point?",
        "Use a list comprehension to swap the source and the target of each transition. Build a "
        "new `FSM` with those, and the same states and alphabet. Its starts are the old finals, "
        "and its finals are the old starts.",
    ),
    7: (
        "Pruning removes the states that no start leads to. You also need to remove those that "
        "lead to no final. In which machine would pruning do that?",
        "A state that leads to no final cannot be reached in the reversed machine, so pruning "
        "that machine removes it.",
        "It takes four calls, each given the result of the one before: prune, reverse, prune "
        "again, and reverse back.",
    ),
    8: (
        "`eStep` is like `oneStep`, except that an ε-transition is a pair, with no symbol. "
        "`eClose` wants all that can be reached by any number of such steps, and you wrote a "
        "function for that in exercise 1.",
        "For `eStep`, unpack each pair in `es` as `q, r`, and keep its target if its source is in "
        "`qs`. For `eClose`, call `reach`, beginning at `qs`. Its step function is a `lambda` "
        "that takes a set of states, and calls `eStep` with `es` and that set.",
    ),
    9: (
        "`oneStep` follows every transition that it is given, so think about which ones to give "
        "it.",
        "Make a list of just the transitions whose symbol is `a`, and hand that to `oneStep`. "
        "Unpack each transition as `q, b, r`, so that you can compare `b` with `a`.",
    ),
    10: (
        "A machine may slide along ε-transitions before it reads the symbol, and again "
        "afterwards. You have a function for sliding, and one for reading.",
        "There are three stages. Close `qs` with `eClose`. Give the result to `ddelta`, to read "
        "the symbol. Then close what that gives, with `eClose` again.",
    ),
    11: (
        "You have a function that says where one symbol leads from one superstate. Try it on "
        "every superstate with every symbol, and collect the results.",
        "Use a set comprehension with two loops, one over `qss` and one over `as_`, and call "
        "`eddelta` for each combination.",
        "Each result of `eddelta` is one member of your answer, so do not join them with `|`, and "
        "do not leave out the empty one. It must be a `frozenset` to be a member. Return the "
        "whole as a `frozenset` too.",
    ),
    12: (
        "Work out the parts one at a time. Which superstate is lit before any symbol is read? "
        "Which function finds all that is reachable from there, and what is its step function? "
        "When is a superstate final?",
        "The start is the ε-closure of `m.starts`. Call it `start`. To get all the superstates, "
        "give `reach` the set `{start}`, and a `lambda` that calls `eNext` with the machine's "
        "transitions, ε-transitions and alphabet.",
        "For the transitions, use a comprehension with two loops: each superstate and symbol has "
        "one, to where `eddelta` leads. A superstate is final if it shares a state with "
        "`m.finals`. Build an `NFA` whose starts are `{start}`, with no ε-transitions.",
    ),
    13: (
        "Put the states in order, and call each by its position. Five of an NFA's six parts "
        "mention states, and every one of those needs the new names.",
        "`toList` puts the states in order, and `enumerate` numbers them. Make a dictionary from "
        "each state to its number. Then, inside `intNFA`, define a small function that looks a "
        "state up in it.",
        "Apply that function with `mapS` to the states, the starts and the finals, with "
        "`mapTrans` to the transitions, and with `mapEps` to the ε-transitions.",
    ),
    14: (
        "This is `reverseFSM` with one more kind of arrow.",
        "Swap the source and the target in each transition, and in each ε-transition. Then build "
        "an `NFA` with the starts and the finals swapped. It takes the ε-transitions as its "
        "fourth argument.",
    ),
    15: (
        "Draw each machine first. A word of n symbols needs a chain of n + 1 states, numbered "
        "from 0 to n. The other two each need a start and a different final. Which arrows join "
        "them?",
        "For `stringNFA`, the symbol at position i takes state i to state i + 1, and `enumerate` "
        "gives you both i and the symbol. `range` gives the states. The alphabet is the set of "
        "the symbols in `w`. The only start is 0, and the only final is the length of `w`.",
        "`nullNFA` and `dotNFA` are like `bit` in chapter 6. `nullNFA` has an empty alphabet and "
        "no arrows. The alphabet of `dotNFA` is `ascii_lowercase`, and a comprehension gives it "
        "an arrow from `False` to `True` for each letter.",
    ),
    16: (
        "The first machine's states are all renamed by `Left`. The second's are renamed by "
        "`Right`, except for its start. Inside `tconcatNFA`, define a small function that gives "
        "the new name for any state of the second machine.",
        "Unpack the only member of `m.finals`. If your function is given a state that is in "
        "`n.starts`, it returns that final, tagged `Left`. It returns any other state tagged "
        "`Right`.",
        "Rename the parts of `m` with `Left`, and those of `n` with your function, using `mapS`, "
        "`mapTrans` and `mapEps`. Join sets with `|`, and arrows with `+`. The start comes from "
        "`m` alone, and the final from `n` alone. Use your function on that final too, since it "
        "may also be the start of `n`.",
    ),
    17: (
        "There must be a way past the machine, and a way to go round again, yet nothing may enter "
        "the new start or leave the new final.",
        "Begin with `thompson`, which gives you the new start `Q` and the new final `F`, and tags "
        "each old state with `E`.",
        "Build a new `NFA` with the same parts as that one, and two more ε-transitions: one from "
        "`Q` to `F`, and one from the old final back to the old start. Unpack those two states "
        "from `m.finals` and `m.starts`, and tag each with `E`.",
    ),
    18: (
        "`unionNFA` is like `tconcatNFA`, but simpler: no states are merged, and both machines "
        "keep their starts and finals. For `tunionNFA`, you are given a function that turns any "
        "NFA into a Thompson NFA.",
        "For `unionNFA`, tag every part of `m` with `Left` and every part of `n` with `Right`, "
        "using `mapS`, `mapTrans` and `mapEps`. Join sets with `|`, and arrows with `+`. Join the "
        "alphabets too, with no tags. For `tunionNFA`, call `thompson` on the result.",
    ),
    19: (
        "For `completeNFA`, ask which combinations of a state and a symbol have no transition, "
        "and count the sink among the states. For `productNFA`, work out one part at a time. A "
        "small function that gives all the pairs from two sets will serve for the states, the "
        "starts and the finals.",
        "In `completeNFA`, tag everything with `Just`, and add `Nothing` to the states. Make a "
        "set of the source and symbol of each tagged transition. Then loop over all the new "
        "states and all the symbols, and for each combination that is not in that set, add a "
        "transition to `Nothing`.",
        "In `productNFA`, loop over the transitions of `m`, and inside that, over those of `n`. "
        "If two have the same symbol, add a transition from the pair of sources to the pair of "
        "targets. Then make two lists of ε-transitions: each one of `m` with every state of `n`, "
        "which stays put, and the other way round. `intersectNFA` just calls `productNFA`.",
    ),
    20: (
        "Copy the shape of `count_letters` in chapter 8, with one case for each of the "
        "nine kinds. The table there names the function that builds each machine. Leave `Not` "
        "until the other eight work.",
        "For a regex with operands, call `regex2nfa` on each operand, and hand the machines to "
        "the function in the table. Pass the result through `intNFA`, and do the same for "
        "`nullNFA` and `dotNFA`, whose states are not numbers either.",
        "For `Not`, get the operand's machine, and build a copy whose alphabet is "
        "`ascii_lowercase`. Then apply `nfa2dfa`, `complementNFA`, `thompson` and `intNFA`, in "
        "that order. For `minimalDFA`, apply `regex2nfa`, `tidyNFA`, `asFSM` and `tidyFSM`.",
    ),
}
