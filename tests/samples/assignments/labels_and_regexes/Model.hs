-- A machine lists neither its states nor its symbols. A label comes last, and may be ε.
module Labels where

import Data.List

data RE = Null | Term Char | Seq RE RE | Alt RE RE | Rep RE | Plus RE | Opt RE deriving (Eq, Show)
data Label = C Char | Eps deriving (Eq, Ord, Show)
type State = Int
type Transition = (State, State, Label)
type Automaton = (State, [State], [Transition])

simplify :: RE -> RE
simplify re = case re of
  Seq x y -> Seq (simplify x) (simplify y)
  Alt x y -> Alt (simplify x) (simplify y)
  Rep x -> Rep (simplify x)
  Plus x -> simplify (Seq x (Rep x))
  Opt x -> simplify (Alt x Null)
  _ -> re

transitionsFrom :: State -> Automaton -> [Transition]
transitionsFrom q (_, _, ts) = [t | t@(p, _, _) <- ts, p == q]

-- This follows ε-transitions blindly, and so loops on a cycle of them.
accepts :: Automaton -> String -> Bool
accepts m@(s, fs, _) = from s
  where
    from q word = (null word && q `elem` fs) || any (follow word) (transitionsFrom q m)
    follow word (_, r, Eps) = from r word
    follow word (_, r, C a) = take 1 word == [a] && from r (drop 1 word)

-- The transitions from m to n for a simplified regex, with new states from k on, and the next k.
make :: RE -> Int -> Int -> Int -> ([Transition], Int)
make re m n k = case re of
  Null -> ([(m, n, Eps)], k)
  Term a -> ([(m, n, C a)], k)
  Seq x y -> make x m k (k + 1) `andThen` make y k n
  Alt x y -> make x m n k `andThen` make y m n
  Rep x -> ([(m, k, Eps), (k, n, Eps)], k + 1) `andThen` make x k k
  where andThen (ts, free) more = let (us, rest) = more free in (ts ++ us, rest)

makeNDA :: RE -> Automaton
makeNDA re = (1, [2], fst (make (simplify re) 1 2 3))

groupTransitions :: [Transition] -> [(Label, [State])]
groupTransitions ts = [(l, nub [r | (_, r, x) <- ts, x == l]) | l <- nub [x | (_, _, x@(C _)) <- ts]]
