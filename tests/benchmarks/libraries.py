"""The same five jobs in each library. A method prepares a job, and only the job is timed.

A DFA is a list of rows and a set of finals, and starts at 0. Minimising gives the number of
live states.
"""

from typing import Any

from benchmarks.measure import Job
from pyautomata import FSM, Alt, Cat, Language, Regex, S, parse
from pyautomata.port.regex import fold

Dfa = tuple[list[dict[str, int]], set[int]]


class Ours:
    name = "pyautomata"

    def _machine(self, dfa: Dfa) -> FSM[int]:
        moves = [(q, a, r) for q, row in enumerate(dfa[0]) for a, r in row.items()]
        return FSM(range(len(dfa[0])), "ab", moves, {0}, dfa[1])

    def compile(self, text: str) -> Job:
        return lambda: len(Language(text).minimal().states)

    def minimise(self, dfa: Dfa) -> Job:
        m = self._machine(dfa)
        return lambda: len(Language(m).minimal().states)

    def equal(self, left: str, right: str) -> Job:
        return lambda: Language(left) == Language(right)

    def match(self, text: str, word: str) -> Job:
        return lambda: word in Language(text)

    def run(self, dfa: Dfa, word: str) -> Job:
        m = self._machine(dfa)
        return lambda: word in Language(m)


class AutomataLib:
    name = "automata-lib"

    def _classes(self) -> tuple[Any, Any]:
        from automata.base import config
        from automata.fa.dfa import DFA
        from automata.fa.nfa import NFA

        config.should_validate_automata = False
        return DFA, NFA

    def _machine(self, dfa: Dfa) -> Any:
        return self._classes()[0](
            states=set(range(len(dfa[0]))),
            input_symbols=set("ab"),
            transitions=dict(enumerate(dfa[0])),
            initial_state=0,
            final_states=dfa[1],
            allow_partial=any(len(row) < 2 for row in dfa[0]),
        )

    def compile(self, text: str) -> Job:
        dfa, nfa = self._classes()
        return lambda: len(dfa.from_nfa(nfa.from_regex(text), minify=True).states)

    def minimise(self, dfa: Dfa) -> Job:
        m = self._machine(dfa)
        return lambda: len(m.minify().states)

    def equal(self, left: str, right: str) -> Job:
        _, nfa = self._classes()
        return lambda: nfa.from_regex(left) == nfa.from_regex(right)

    def match(self, text: str, word: str) -> Job:
        _, nfa = self._classes()
        return lambda: nfa.from_regex(text).accepts_input(word)

    def run(self, dfa: Dfa, word: str) -> Job:
        m = self._machine(dfa)
        return lambda: m.accepts_input(word)


class Fado:
    name = "FAdo"

    def _reader(self) -> Any:
        from FAdo.reex import str2regexp

        return lambda text: str2regexp(text.replace("|", "+")).nfaPosition()

    def machine(self, dfa: Dfa) -> Any:
        from FAdo.fa import DFA

        m = DFA()
        m.States = list(range(len(dfa[0])))
        m.setInitial(0)
        m.setFinal(dfa[1])
        for q, row in enumerate(dfa[0]):
            for a, r in row.items():
                m.addTransition(q, a, r)
        return m

    def compile(self, text: str) -> Job:
        read = self._reader()
        return lambda: len(read(text).toDFA().minimalHopcroft().trim())

    def minimise(self, dfa: Dfa) -> Job:
        m = self.machine(dfa)
        return lambda: len(m.minimalHopcroft().trim())

    def equal(self, left: str, right: str) -> Job:
        read = self._reader()
        return lambda: read(left).HKeqP(read(right))

    def match(self, text: str, word: str) -> Job:
        read = self._reader()
        return lambda: read(text).evalWordP(word)

    def run(self, dfa: Dfa, word: str) -> Job:
        m = self.machine(dfa)
        return lambda: m.evalWordP(word)


class Pynini:
    """OpenFst. It reads no regex text, so that is parsed beforehand, outside the timing."""

    name = "pynini"

    def _builder(self, text: str) -> Job:
        import pynini

        def combine(r: Regex, operands: list[Any]) -> Any:
            if isinstance(r, S):
                return pynini.accep(r.word)
            if isinstance(r, Alt):
                return pynini.union(*operands).optimize()
            return pynini.concat(*operands) if isinstance(r, Cat) else operands[0].closure()

        if text.replace("|", "").isalpha():
            words = text.split("|")
            return lambda: pynini.union(*words).rmepsilon()
        regex = parse(text)
        return lambda: fold(regex, combine).rmepsilon()

    def _machine(self, dfa: Dfa) -> Any:
        import pynini

        m = pynini.Fst()
        m.add_states(len(dfa[0]))
        m.set_start(0)
        for q in dfa[1]:
            m.set_final(q)
        for q, row in enumerate(dfa[0]):
            for a, r in row.items():
                m.add_arc(q, pynini.Arc(ord(a), ord(a), 0, r))
        return m

    def compile(self, text: str) -> Job:
        from pynini import determinize

        build = self._builder(text)
        return lambda: determinize(build()).minimize().num_states()

    def minimise(self, dfa: Dfa) -> Job:
        m = self._machine(dfa)
        return lambda: m.minimize().num_states()

    def equal(self, left: str, right: str) -> Job:
        from pynini import determinize, equivalent

        builders = self._builder(left), self._builder(right)
        return lambda: equivalent(*(determinize(build()) for build in builders))

    def match(self, text: str, word: str) -> Job:
        from pynini import compose

        build = self._builder(text)
        return lambda: compose(word, build()).num_states() > 0

    def run(self, dfa: Dfa, word: str) -> Job:
        from pynini import compose

        m = self._machine(dfa)
        return lambda: compose(word, m).num_states() > 0
