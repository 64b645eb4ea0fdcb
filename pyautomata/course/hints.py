"""Hints for the 20 exercises, from a nudge to an outline. They stop short of the answer."""

HINTS = {
    1: (
        "Keep two collections: states that are done, and states still to look at. When is a state "
        "worth stepping, and where do its successors go?",
        "Take one state from those still to look at. If it is not done, mark it done, call `step` "
        "on the set that holds just that state, and add what comes back to those still to look "
        "at.",
        "Loop while anything is left to look at, and return the done states. Test whether a state "
        "is done when you take it out, since it may have been put in twice.",
    ),
    2: (
        "Each transition is a triple. Which of its three parts do you test, and which do you keep?",
        "One set comprehension will do. Go through `toy_ts`, unpack each triple, and keep its "
        "target if its source is in `qs`.",
    ),
    3: (
        "Look at your `smallStep`. What in it is special to the toy example?",
        "Only the list of transitions is special. Use the argument `ts` wherever you used "
        "`toy_ts`.",
    ),
    4: (
        "You have a function that closes a set under a step, and one that makes a step out of "
        "transitions. Which states should they begin with?",
        "`reach` wants a step with one argument, and `oneStep` takes two. Wrap it in a `lambda` "
        "that supplies the machine's transitions, and begin at the starts.",
    ),
    5: (
        "Find the reachable states first. If a transition leaves one of them, what do you know "
        "about its target? Which other parts of the machine could still name a lost state?",
        "The target of a transition that leaves a reachable state is reachable too, so test only "
        "each source.",
        "Build a new `FSM` from the reachable states, the same alphabet, the transitions that you "
        "kept, the same starts, and the finals that are reachable. `&` intersects two sets.",
    ),
    6: (
        "Walk an accepting path backwards. Where does it begin, where does it end, and which way "
        "must each arrow point?",
        "The states and the alphabet stay. In each transition, swap the source and the target. "
        "Then swap the starts and the finals.",
    ),
    7: (
        "Pruning removes states that no start leads to. In which machine do the states that lead "
        "to no final have that fault? Check which way round your answer ends up.",
        "A state that leads to no final cannot be reached in the reversed machine, so pruning "
        "that machine removes it.",
        "It takes four calls, one inside the next: prune, reverse, prune again, and reverse back.",
    ),
    8: (
        "One ε-step is like `oneStep`, for pairs. A closure is everything that can be reached by "
        "any number of steps, and you have solved that problem already.",
        "For `eStep`, keep the second half of each pair whose first half is in `qs`. For "
        "`eClose`, give `reach` a step that calls `eStep` with `es`.",
    ),
    9: (
        "`oneStep` follows every transition that it is given, so think about which ones to give "
        "it.",
        "Make a list of just the transitions whose symbol is `a`, and hand that to `oneStep`.",
    ),
    10: (
        "A machine may slide along ε-transitions before it reads the symbol, and again afterwards.",
        "There are three stages, each fed by the one before: `eClose`, then `ddelta`, then "
        "`eClose` again.",
    ),
    11: (
        "Try every superstate with every symbol. The empty set is a superstate too.",
        "Use a comprehension with two loops, one over `qss` and one over `as_`, and call "
        "`eddelta` for each pair.",
        "A set cannot hold a plain `set`, so make each superstate a `frozenset`. Do not leave out "
        "the empty one.",
    ),
    12: (
        "Treat superstates as the states of a reachability problem. Where does the search begin, "
        "given that ε-transitions can be taken before any symbol? When should a superstate "
        "accept?",
        "There is one start: the ε-closure of all the old starts, as a `frozenset`. Give `reach` "
        "the set that holds just that superstate, and a step that calls `eNext`.",
        "Give each superstate one transition for each symbol, to where `eddelta` leads. It is "
        "final if it shares a state with the old finals. The new machine has no ε-transitions.",
    ),
    13: (
        "Fix an order for the states, and call each by its position. Count the parts of an NFA "
        "that mention states: every one needs the new names.",
        "`toList` puts the states in order, and `enumerate` numbers them. Keep the numbers in a "
        "dictionary, and make a function that looks a state up.",
        "Apply that function with `mapS` to the states, the starts and the finals, with "
        "`mapTrans` to the transitions, and with `mapEps` to the ε-transitions.",
    ),
    14: (
        "This is `reverseFSM` with one more kind of arrow.",
        "Turn round each triple in the transitions and each pair in the ε-transitions, and swap "
        "the starts and the finals. `NFA` takes the ε-transitions fourth.",
    ),
    15: (
        "A word of n symbols needs n + 1 states. For the other two, begin with a start and a "
        "separate final, and ask which arrows join them.",
        "For `stringNFA`, the symbol at position i takes state i to state i + 1, and `enumerate` "
        "gives you both. Check that the empty word gets one state, which is both start and final.",
        "`nullNFA` and `dotNFA` are values, not functions, with two states each. One has no "
        "arrows. The other has an arrow for each letter of `ascii_lowercase`.",
    ),
    16: (
        "Write a small function that renames the second machine's states and treats its start "
        "specially. Use it everywhere, even on the final: that may be the same state as the "
        "start.",
        "The function gives the first machine's final, tagged `Left`, for the second machine's "
        "start. It tags every other state `Right`.",
        "Rename all of the first machine with `Left`, and all of the second with your function, "
        "using `mapS`, `mapTrans` and `mapEps`. Join the parts. The start comes from the first "
        "machine, and the final from the second.",
    ),
    17: (
        "There must be a way past the machine, and a way to go round again, yet nothing may enter "
        "the new start or leave the new final.",
        "Begin with `thompson`, which gives you the new start `Q` and the new final `F`, and tags "
        "each old state with `E`.",
        "Add ε-transitions to that machine: one from `Q` to `F`, and one from the old final back "
        "to the old start. Those two old states now carry the tag `E`.",
    ),
    18: (
        "The two machines may share state names, so tag them apart. An NFA can have many starts. "
        "You are given a function that makes any NFA Thompson.",
        "For `unionNFA`, tag all of one machine `Left` and all of the other `Right`. Each part of "
        "the result, even the alphabet, is the two parts together. `tunionNFA` is `thompson` of "
        "that.",
    ),
    19: (
        "To complete: add a sink, and remember that it is a state as well. For the product: both "
        "machines read each symbol together, but either may take an ε-transition alone.",
        "In `completeNFA`, tag the old states `Just`. Then, for each state and symbol with no "
        "transition, add one to `Nothing`. That includes `Nothing` itself.",
        "In `productNFA`, the states, starts and finals are all pairs. Two transitions on the "
        "same symbol make one transition. Each ε-transition of either machine is paired with "
        "every state of the other, which stays put.",
    ),
    20: (
        "One case for each constructor, with the states renumbered each time so that the types "
        "agree. `Not` needs the most care: swapping finals is right only for a complete DFA over "
        "the whole alphabet, and the result has to be Thompson again.",
        "Use `match`, and call yourself on the operands. The table in chapter 8 names the "
        "function for each case. Pass every result through `intNFA`.",
        "For `Not`, take the operand's machine and give it the letters a to z as its alphabet. "
        "Then apply `nfa2dfa`, `complementNFA` and `thompson`, in that order.",
    ),
}
