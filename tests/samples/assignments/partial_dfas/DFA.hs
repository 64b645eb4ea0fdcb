-- The given file. A DFA may lack a transition for some state and symbol.
module DFA where

type State = Int
type Trans = ((State, Char), State)
type DFA = ([State], [Char], [Trans], State, [State])
