"""Reading TikZ, DOT, typed definitions, arrows and automata-lib's literals."""

import random

import pygraphviz
import pytest

from pyautomata import FSM, NFA, LimitError, ParseError, asNFA, draw, load, loads, parse
from pyautomata.cli.app import run
from pyautomata.formats.dot_reader import Graph
from pyautomata.formats.files import read_bytes
from pyautomata.sheets.answers import read_answer

ENDS_IN_1 = FSM("pr", "01", [("p", "0", "p"), ("p", "1", "p"), ("p", "1", "r")], "p", "r")
STATES = r"\node[state,initial] (p) {$p$}; \node[state,accepting] (r) [right of=p] {r};" + "\n"
NODES = "digraph { s [shape=point]; r [shape=doublecircle]; s -> p\n"
RULES = "δ(p, 0) = p\nδ(p, 1) = {p, r}\n"
CALL = "NFA(states=Q, input_symbols=set('01'), initial_state='p', final_states={'r'},\n"
TABLE = "transitions={'p': {'0': {'p'}, '1': ['p', 'r']}, 'r': {}})"
PYTHON = "Q = {'p', 'r'}\nm = " + CALL + TABLE


def outline(m):
    m = m if isinstance(m, NFA) else asNFA(m)
    return m.states, set(m.transitions), set(m.epsilons), m.starts, m.finals


FORMS = [
    STATES + r"\path (p) edge[loop above] node {0,1} () edge node {$1$} (r);",
    STATES + r"\draw[->] (p) to[loop above] node {$\texttt{0},\,\mathtt 1$} (p) to node{1} (r);",
    STATES + r'\draw (p) edge[loop left, "{0,1}"] (r); \draw[<-] (r) -- (p.east) node[midway] {1};',
    STATES + r"\draw[latex-] (r) -- ++(0,1) -| node {1} (p); \path (p) edge node {0\\1} (p);",
    STATES + "% (r) edge node {0} (p);\n" + r"\path (p) edge node{0|1} (p) edge node{1} (r);",
    r"""\tikzset{final/.style={double}} \begin{document} Text.
    \begin{tikzpicture}[final/.style={}] \draw (0,0) circle (1); \end{tikzpicture}
    \begin{tikzpicture}[->, >=stealth', every state/.style={thick}] \coordinate (in) at (-1,0);
    \node[state] (a) at (0,0) {p}; \begin{scope}[red] \node (b) [circle,draw,final] {r}; \end{scope}
    \draw (in) -- (a); \path (a) edge [loop above] node {$\{0,1\}$} (a) edge node {1} (b);
    \end{tikzpicture}\end{document}""",
    NODES + 'p -> p [label="0, 1"]; p -> r [label=1] }',
    NODES + 'r -> p [label=<<b>1</b>>, dir=back]; r -> r [style=invis]; p -> p [label="0\\n1"] }',
    '/* a */ digraph "M" { node [shape=doublecircle] r; node [shape=circle]; "" [shape=none]\n'
    '"" -> p; edge [label=1]; p -> {p r}; p:n -> p:s [label=0] }',
    "# Answer\n\n```dot\n" + NODES + 'p -> p [label="0-1"]; p -> r [label=1] }\n```\nThat is all.',
    "Q = {p, r}\nΣ = {0, 1}\nq₀ = p\nF = {r}\n" + RULES + "δ(r, 0) = ∅",
    "M = ({p, r}, {0, 1}, δ, p, {r})\nδ(p,0)=p, δ(p,1)=p, δ(p,1)=r",
    "- **Start state:** p\n- **Final states:** F = {r}\n- `δ(p, 0) = p`\n- `δ(p, 1) = {p, r}`",
    r"$M = (Q, \Sigma, \delta, p, F)$, $F = \{r\}$ \\ $\delta(p,0) = p$, $\delta(p,1) = \{p,r\}$",
    "Q = {p, r}\nq0 = p\nF = {r}\n\nδ  0  1\np  p  {p,r}\nr  -  -",
    "start: p\nfinal: r\np -0,1-> p\np --1--> r",
    "start: p; F = {r}; p -0→ p -1→ p -1→ r",
    "States: {'p', 'r'}\nδ (transition function):\np,0 -> p\np,1 -> p,r\nStart: p\nAccept: r",
    PYTHON,
    "from automata.fa.nfa import NFA\nraise SystemExit\n" + PYTHON + "\nprint(Q)",
    "    0  1\n->p  p  {p,r}\n*r  -  -\nFor example p -1-> r accepts",
]


@pytest.mark.parametrize("text", FORMS)
def test_each_form_gives_the_machine_in_any_encoding(text):
    for data in (text.encode(), text.replace("\n", "\r\n").encode("utf-16")):
        assert outline(read_bytes(data).value) == outline(ENDS_IN_1)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("m.tex", FORMS[0]),
        ("m.gv", FORMS[6]),
        ("m.md", FORMS[9]),
        ("m.py", PYTHON),
        ("m.txt", "start: p; F = {r}; p -0,1-> p -1-> r"),
    ],
)
def test_a_file_is_a_source_and_an_answer(tmp_path, name, text):
    (path := tmp_path / name).write_text(text, "utf-8")
    assert outline(load(path)) == outline(ENDS_IN_1)
    assert run(["equiv", str(path), "(0|1)*1"]) == run(["equiv", text, "(0|1)*1"]) == 0
    answer = read_answer(text.encode(), name, frozenset("01"), "textbook")
    assert outline(answer.drawn) == outline(ENDS_IN_1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (STATES + r"\foreach \a in {0,1} \path (p) edge node {\a} (r);", "line 2: .*foreach"),
        (STATES + r"\path (p) edge node {\mine} (r);", "line 2: .*macros are not expanded"),
        (STATES + r"\path (p) edge node {0/1} (r);", "line 2: .*output"),
        (STATES + r"\path (p) edge node {01} (r);", "line 2: .*one character"),
        (STATES + r"\path (p) edge node {e} (r);", "line 2: .*symbol or the empty word"),
        (STATES + r"\path (p) edge (r);", "line 2: .*no label"),
        (STATES + r"\path (p) edge node {0} (x);", "line 2: no node .* 'x'"),
        (STATES + r"\node[state, final] (x) {};", "line 2: the option 'final'"),
        (STATES + r"\node[state] (p) {};", "line 2: a second node"),
        (r"\node[state] (p) {};", "line 1: .*no start"),
        (2 * (r"\begin{tikzpicture}" + STATES + r"\end{tikzpicture}"), "line 2: a second picture"),
        (
            r"\def\mu{1}\begin{tikzpicture}" + STATES + r"\path (p) edge node {$\mu$} (r);",
            "line 2: .*macros are not expanded",
        ),
        (r"\node[state with output, initial] (p) {};", "line 1: .*output"),
        ("start: p\nF = {r}\n" + RULES + "# r -1-> p", "line 5: it is not clear"),
        ("start: p\nnon-final states: p\n" + RULES, "line 2: it is not clear"),
        (NODES + "p -> r }", "line 2: .*no label"),
        (NODES + "p -> r [label=0", "line 2: not DOT"),
        ("digraph { s [shape=point]; s -> p; r [color=red]; p -> r -> t [label=0] }", "different"),
        ("strict " + NODES + "p -> r [label=0]; p -> r [label=1] }", "line 2: a strict graph"),
        ("F = {r}\n" + RULES, "line 2: .*no start"),
        ("p -a-> q", "line 1: .*no start"),
        ("Q = {p}\nstart: p\nF = {p}\n" + RULES, "line 5: 'r' is not one of the states"),
        ("start: p\nF = {r}\n" + RULES + "All other transitions go to r", "line 5: cannot read"),
        ("start: p\nF = {r}\n" + RULES + "p is accepting too", "line 5: cannot read"),
        ("start: p\nF = {r}\n" + RULES + "δ(r, a) = r for any a", "line 5: cannot read"),
        ("start: p\nF = {r}\n" + RULES + "r 0 p", "line 5: cannot read"),
        ("start: p\nF = {r}\nδ(p, a) = (r, b, R)", "line 3: .*tape"),
        (PYTHON.replace("set('01')", "letters()"), "line 2: this is not a literal"),
        (PYTHON.replace("\nm =", "\nQ.add('x')\nm ="), "line 2: Q may be changed"),
        (PYTHON + ".complement()", "line 2: another machine"),
        ("from automata.fa.dfa import DFA", "no call"),
        ('{"nodes": [], "links": []}', "FSM Designer's JSON"),
        ("\\begin{tikzpicture}\n\\draw [black] (1.5,-2) circle (3);", "line 2: .*Designer's LaTeX"),
        ("states: [p]\ninput_alphabet: [0]\ndelta:\n  p:\n    0: p", "UC Davis"),
        ('{"type": "DFA", "dfa": {"transitions": {}}}', "automatonsimulator"),
    ],
)
def test_a_doubtful_text_is_refused_with_the_cause(text, cause):
    with pytest.raises(ParseError, match=cause):
        loads(text)


@pytest.mark.parametrize(
    "text",
    [
        "digraph " + "{" * 10_000,
        "digraph {" + "a;" * 300_000 + "}",
        "digraph {" + " -> ".join(2 * ["{" + " ".join(map(str, range(999))) + "}"]) + "}",
        r"\node[state] (p) " + "{" * 10_000,
        r"\tikzset{a/.style={a,a}} \node[state,a] {};",
        "a0 = 1\n"
        + "".join(f"a{i + 1} = a{i}, a{i}\n" for i in range(20))
        + CALL.replace("Q", "a20")
        + TABLE,
    ],
    ids=range(6),
)
def test_limits(text):
    with pytest.raises(LimitError):
        loads(text)


def test_positions_are_kept_only_if_every_state_has_one():
    def positions(text):
        return read_bytes(text.encode()).appearance.positions

    more = r"\node[state] (s) at (1,2) {s}; \node[state, on grid, below=3cm of r] (t) {t};"
    assert positions(STATES + more) == {"p": (0, 0), "r": (1, 0), "s": (1, -2), "t": (1, 3)}
    assert positions(STATES + r"\node[state] (s) at ($(p)!2!(r)$) {s};") == {}
    assert positions(NODES + 'p [pos="0,1!"]; r [pos="2.5,0"] }') == {"p": (0, -1), "r": (2.5, 0)}


def as_tikz(m, moves):
    nodes = [
        rf"\node[state{',initial' if q in m.starts else ''}{',accepting' if q in m.finals else ''}]"
        rf" ({q}) {{$q_{{{q[1:]}}}$}};"
        for q in sorted(m.states)
    ]
    edges = [rf"\path ({q}) edge node {{{a or 'ε'}}} ({'' if q == r else r});" for q, a, r in moves]
    return "\n".join(nodes + edges)


def typed(rule):
    def write(m, moves):
        parts = [("Q", m.states), ("start", m.starts), ("F", m.finals)]
        lines = [f"{name} = {{{', '.join(sorted(states))}}}" for name, states in parts]
        return "\n".join(lines + [rule.format(q, a or "ε", r) for q, a, r in moves])

    return write


def as_python(m, moves):
    table = {}
    for q, a, r in moves:
        table.setdefault(q, {}).setdefault(a, set()).add(r)
    return (
        f"NFA(states={m.states!r}, input_symbols={m.alphabet!r}, transitions={table!r},"
        f" initial_state='q0', final_states={m.finals!r})"
    )


@pytest.mark.parametrize(
    "write",
    [as_tikz, as_python, typed("δ({}, {}) = {}"), typed("{} -{}→ {}"), lambda m, _: draw(m).dot],
)
def test_random_machines_are_read_back(write):
    rng = random.Random(1)
    for _ in range(60):
        states = [f"q{i}" for i in range(rng.randint(1, 12))]
        moves = [
            (rng.choice(states), rng.choice([*"01abcd", ""]), rng.choice(states))
            for _ in range(rng.randint(1, 25))
        ]
        steps, epsilons = [t for t in moves if t[1]], [(q, r) for q, a, r in moves if not a]
        m = NFA(states, "01abcd", steps, epsilons, ["q0"], rng.choices(states, k=2))
        assert outline(read_bytes(write(m, moves).encode()).value) == outline(m)


def test_our_dot_is_read_back_with_awkward_symbols():
    symbols = ",-'\"\\&ε \n{}|+$"
    for chosen in [*symbols, symbols, "{}", "$&"]:
        m = FSM(["a b", "<&>"], chosen, [("a b", a, "<&>") for a in chosen], ["a b"], ["<&>"])
        assert outline(loads(draw(m).dot, alphabet=chosen)) == outline(m)


def test_attributes_are_those_that_graphviz_gives():
    rng = random.Random(2)

    def statement(depth):
        a, b, c = rng.choices("pqrst", k=3)
        label = f"[label={rng.randrange(9)}]"
        simple = [f"node {label}", f"edge {label}", a, f"{a} {label}", f"{a} -> {b} -> {c}"]
        simple += [f"{a} -> {{{b} {c}}} {label}", f"{a}, {b} {label}", "rank=same"]
        return block(depth + 1) if depth < 3 and rng.random() < 0.2 else rng.choice(simple)

    def block(depth):
        return "{" + ";\n".join(statement(depth) for _ in range(rng.randint(1, 6))) + "}"

    def label(attributes):
        return (attributes.get("label") or "").replace("\\N", "")

    for _ in range(200):
        text = "digraph " + block(0)
        ours, theirs = Graph(text), pygraphviz.AGraph(string=text)
        assert {q: label(given) for q, given in ours.nodes.items()} == {
            str(q): label(q.attr) for q in theirs.nodes()
        }
        assert sorted((e.tail, e.head, label(e.attributes)) for e in ours.edges) == sorted(
            (*e, label(e.attr)) for e in theirs.edges()
        )


def test_jflap_takes_any_bracket_for_a_range_and_a_dot_for_a_symbol():
    machine = (
        '<structure><type>fa</type><state id="0"><initial/></state><transition>'
        "<from>0</from><to>0</to><read>[0,2]</read></transition></structure>"
    )
    with pytest.warns(UserWarning, match="range from '0' to '2'"):
        assert loads(machine).alphabet == set("012")
    regex = "<structure><type>re</type><expression>0.1</expression></structure>"
    assert loads(regex, alphabet="01.") == parse(r"0\.1")


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("text", ["(a | - | ->)*", "a-b->c", "d(a,b)*"])
def test_a_regex_with_arrows_for_symbols_is_still_a_regex(text):
    assert loads(text) == parse(text)


def test_an_empty_alternative_is_the_empty_word():
    assert loads("(|0|1)*1") == parse("(ε|0|1)*1")
    assert loads("(0|)1") == parse("(0|ε)1")
    with pytest.warns(UserWarning, match="nothing is on one side"):
        assert loads("0||1") == parse("0|ε|1")


def test_a_line_that_begins_with_a_hash_is_a_comment_unless_that_is_a_symbol():
    assert loads("# ends in 1\n0*1\n#done") == loads("#a|\n0*1", alphabet="01") == parse("0*1")
    assert loads("#0*") == loads("# 0*", alphabet="#0") == parse("#0*")
    assert loads("#  a\n->p  p\n*q  p").finals == {"q"}
    with pytest.raises(ParseError, match="no regex"):
        loads("# your answer here")


@pytest.mark.parametrize("name", ["-->", "->", "*", ">a", "a*", "start:"])
def test_a_printed_table_loads_back_whatever_its_states_are_called(name):
    m = FSM([name, "p"], "a", [(name, "a", "p"), ("p", "a", name)], ["p"], [name])
    assert outline(loads(str(m))) == outline(m)
