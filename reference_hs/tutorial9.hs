-- | Finite automata, from reachability to regular expressions.
--
-- The names and types are those of tutorial 9 of Informatics 1 (Computation and
-- Logic, University of Edinburgh), which adapts one by Philip Wadler and others.
-- The code is pyautomata's own. Try it with:  ghci tutorial9.hs
module Tutorial9 where

import Data.Set (Set, empty, insert, member, toList)
import qualified Data.Set as Set

-- * Set notation

infixr 5 \/
infixr 6 /\
infixl 5 \\

-- | Union.
(\/) :: Ord a => Set a -> Set a -> Set a
(\/) = Set.union

-- | Intersection.
(/\) :: Ord a => Set a -> Set a -> Set a
(/\) = Set.intersection

-- | Difference.
(\\) :: Ord a => Set a -> Set a -> Set a
(\\) = Set.difference

-- | The set of a list's elements.
set :: Ord a => [a] -> Set a
set = Set.fromList

-- | The image of a set under a function.
mapS :: Ord b => (a -> b) -> Set a -> Set b
mapS = Set.map

-- * Reachability

type Sym = Char

type Trans q = (q, Sym, q)

-- | Everything reachable from qs, by stepping the whole set until it stops growing.
reach' :: Ord q => (Set q -> Set q) -> Set q -> Set q
reach' step qs
  | grown == qs = qs
  | otherwise = reach' step grown
  where
    grown = qs \/ step qs

-- | Exercise 1. Everything reachable from qs, calling step once on each state's singleton.
reach :: Ord q => (Set q -> Set q) -> Set q -> Set q
reach step qs = visit empty (toList qs)
  where
    visit done [] = done
    visit done (q : todo)
      | q `member` done = visit done todo
      | otherwise = visit (insert q done) (toList (step (set [q])) ++ todo)

-- | The successor of each number, mod 10.
succs :: Set Int -> Set Int
succs ns = set [(n + 1) `mod` 10 | n <- toList ns]

-- | The digit m takes n to the last digit of m * n.
toy_ts :: [Trans Int]
toy_ts = concat [[(n, '3', lastDigit (3 * n)), (n, '7', lastDigit (7 * n))] | n <- [0 .. 9]]
  where
    lastDigit k = k `mod` 10

-- | Exercise 2. The targets of the transitions in toy_ts that leave qs.
smallStep :: Set Int -> Set Int
smallStep qs = set [r | (q, _, r) <- toy_ts, q `member` qs]

-- | Exercise 3. The targets of the transitions in ts that leave qs.
oneStep :: Ord q => [Trans q] -> Set q -> Set q
oneStep ts qs = set [r | (q, _, r) <- ts, q `member` qs]

-- * Machines

-- | States, alphabet, transitions, starts and finals.
data FSM q = FSM (Set q) (Set Sym) [Trans q] (Set q) (Set q)
  deriving (Eq, Show)

-- | States, alphabet, transitions, epsilon-transitions, starts and finals.
data NFA q = NFA (Set q) (Set Sym) [Trans q] [(q, q)] (Set q) (Set q)
  deriving (Eq, Show)

-- | An FSM from lists, leaving out any transition, start or final that does not fit qs and as.
mkFSM :: Ord q => [q] -> [Sym] -> [Trans q] -> [q] -> [q] -> FSM q
mkFSM qs as ts ss fs = FSM known (set as) kept (set ss /\ known) (set fs /\ known)
  where
    known = set qs
    kept = [(q, a, r) | (q, a, r) <- ts, q `member` known, a `elem` as, r `member` known]

-- | An NFA from lists, filtered as by mkFSM, and without epsilon-loops.
mkNFA :: Ord q => [q] -> [Sym] -> [Trans q] -> [(q, q)] -> [q] -> [q] -> NFA q
mkNFA qs as ts es ss fs = NFA known symbols moves kept starts finals
  where
    FSM known symbols moves starts finals = mkFSM qs as ts ss fs
    kept = [(q, r) | (q, r) <- es, q `member` known, r `member` known, q /= r]

-- | The same machine, as an NFA.
asNFA :: FSM q -> NFA q
asNFA (FSM qs as ts ss fs) = NFA qs as ts [] ss fs

-- | The same machine, as an FSM. It must have no epsilon-transitions.
asFSM :: NFA q -> FSM q
asFSM (NFA qs as ts es ss fs)
  | null es = FSM qs as ts ss fs
  | otherwise = error "asFSM: the machine has epsilon-transitions; remove them first, with nfa2dfa"

-- | The toy transitions as a machine, with the given starts and finals.
g0 :: [Int] -> [Int] -> FSM Int
g0 ss fs = mkFSM [0 .. 9] "37" toy_ts ss fs

-- | The toy machine that starts at 1.
eg0 :: FSM Int
eg0 = g0 [1] [9]

-- | The toy machine that starts at 1 and at 2.
eg1 :: FSM Int
eg1 = g0 [1, 2] [9]

-- | An NFA for (ab)*.
m3 :: NFA Int
m3 = mkNFA [0 .. 5] "ab" [(1, 'a', 2), (3, 'b', 4)] [(0, 1), (2, 3), (0, 5), (4, 5), (4, 1)] [0] [5]

-- * Pruning and reversing

-- | Exercise 4. The states that can be reached from the starts.
reachableFSM :: Ord q => FSM q -> Set q
reachableFSM (FSM _ _ ts ss _) = reach (oneStep ts) ss

-- | Exercise 5. Only the reachable states, with their transitions and finals.
pruneFSM :: Ord q => FSM q -> FSM q
pruneFSM m@(FSM _ as ts ss fs) = FSM qs as kept ss (fs /\ qs)
  where
    qs = reachableFSM m
    kept = [(q, a, r) | (q, a, r) <- ts, q `member` qs]

-- | Exercise 6. A machine that accepts the same words, spelled backwards.
reverseFSM :: Ord q => FSM q -> FSM q
reverseFSM (FSM qs as ts ss fs) = FSM qs as [(r, a, q) | (q, a, r) <- ts] fs ss

-- | Exercise 7. Only the live states: those on a path from a start to a final.
tidyFSM :: Ord q => FSM q -> FSM q
tidyFSM = reverseFSM . pruneFSM . reverseFSM . pruneFSM

-- * Running a machine

-- | Exercise 8. The targets of the epsilon-transitions that leave qs.
eStep :: Ord q => [(q, q)] -> Set q -> Set q
eStep es qs = set [r | (q, r) <- es, q `member` qs]

-- | Exercise 8. Everything reachable from qs by any number of epsilon-transitions.
eClose :: Ord q => [(q, q)] -> Set q -> Set q
eClose es qs = reach (eStep es) qs

-- | Exercise 9. The targets of the transitions on the symbol a that leave qs.
ddelta :: Ord q => [Trans q] -> Sym -> Set q -> Set q
ddelta ts a qs = oneStep [(q, b, r) | (q, b, r) <- ts, b == a] qs

-- | Exercise 10. Where a leads from qs, with any number of epsilons on either side of it.
eddelta :: Ord q => [Trans q] -> [(q, q)] -> Sym -> Set q -> Set q
eddelta ts es a qs = eClose es (ddelta ts a (eClose es qs))

-- | The machine that is left after reading one symbol.
moveFSM :: Ord q => FSM q -> Sym -> FSM q
moveFSM (FSM qs as ts ss fs) a = FSM qs as ts lit fs
  where
    lit = ddelta ts a ss

-- | The machine that is left after reading one symbol.
moveNFA :: Ord q => NFA q -> Sym -> NFA q
moveNFA (NFA qs as ts es ss fs) a = NFA qs as ts es lit fs
  where
    lit = eddelta ts es a ss

-- | Whether a final state is lit after reading the word.
acceptsFSM :: Ord q => FSM q -> String -> Bool
acceptsFSM m w = not (null (lit /\ fs))
  where
    FSM _ _ _ lit fs = foldl moveFSM m w

-- | Whether a final state is lit after reading the word.
acceptsNFA :: Ord q => NFA q -> String -> Bool
acceptsNFA m w = not (null (eClose es lit /\ fs))
  where
    NFA _ _ _ es lit fs = foldl moveNFA m w

-- * The subset construction

-- | The superstates one symbol away from those in qss.
next :: Ord q => [Trans q] -> Set Sym -> Set (Set q) -> Set (Set q)
next ts as qss = set [ddelta ts a qs | qs <- toList qss, a <- toList as]

-- | A DFA whose states are the sets of states that can be lit together.
fsm2dfa :: Ord q => FSM q -> FSM (Set q)
fsm2dfa (FSM _ as ts ss fs) = FSM qss as moves starts finals
  where
    starts = set [ss]
    qss = reach (next ts as) starts
    moves = [(qs, a, ddelta ts a qs) | qs <- toList qss, a <- toList as]
    finals = set [qs | qs <- toList qss, not (null (qs /\ fs))]

-- | Exercise 11. The superstates one symbol away from those in qss, with epsilons.
eNext :: Ord q => [Trans q] -> [(q, q)] -> Set Sym -> Set (Set q) -> Set (Set q)
eNext ts es as qss = set [eddelta ts es a qs | qs <- toList qss, a <- toList as]

-- | Exercise 12. A complete DFA for the same language, whose states are superstates.
nfa2dfa :: Ord q => NFA q -> NFA (Set q)
nfa2dfa (NFA _ as ts es ss fs) = NFA qss as moves [] starts finals
  where
    starts = set [eClose es ss]
    qss = reach (eNext ts es as) starts
    moves = [(qs, a, eddelta ts es a qs) | qs <- toList qss, a <- toList as]
    finals = set [qs | qs <- toList qss, not (null (qs /\ fs))]

-- | Whether every state has a transition on every symbol.
isComplete :: Ord q => NFA q -> Bool
isComplete (NFA qs as ts _ _ _) = and [(q, a) `member` exits | q <- toList qs, a <- toList as]
  where
    exits = set [(q, a) | (q, a, _) <- ts]

-- | Whether there is one start, no epsilon, and at most one target per state and symbol.
isDeterministic :: Ord q => NFA q -> Bool
isDeterministic (NFA _ _ ts es ss _) = length ss == 1 && null es && length exits == length (set ts)
  where
    exits = set [(q, a) | (q, a, _) <- ts]

-- | Whether there is one start, no epsilon, and exactly one target per state and symbol.
isDFA :: Ord q => NFA q -> Bool
isDFA m = isDeterministic m && isComplete m

-- * Renaming and minimising

-- | The transitions, with both ends renamed.
mapTrans :: (p -> q) -> [Trans p] -> [Trans q]
mapTrans f ts = [(f q, a, f r) | (q, a, r) <- ts]

-- | The epsilon-transitions, with both ends renamed.
mapEps :: (p -> q) -> [(p, p)] -> [(q, q)]
mapEps f es = [(f q, f r) | (q, r) <- es]

-- | The same machine, with its states numbered from 0 in ascending order.
intFSM :: Ord q => FSM q -> FSM Int
intFSM (FSM qs as ts ss fs) = FSM (mapS n qs) as (mapTrans n ts) (mapS n ss) (mapS n fs)
  where
    n q = Set.findIndex q qs

-- | Exercise 13. The same machine, with its states numbered from 0.
intNFA :: Ord q => NFA q -> NFA Int
intNFA (NFA qs as ts es ss fs) =
  NFA (mapS n qs) as (mapTrans n ts) (mapEps n es) (mapS n ss) (mapS n fs)
  where
    n q = Set.findIndex q qs

-- | Exercise 14. A machine that accepts the same words, spelled backwards.
reverseNFA :: Ord q => NFA q -> NFA q
reverseNFA (NFA qs as ts es ss fs) = NFA qs as moves epsilons fs ss
  where
    moves = [(r, a, q) | (q, a, r) <- ts]
    epsilons = [(r, q) | (q, r) <- es]

-- | The minimal complete DFA, by Brzozowski's double reversal.
tidyNFA :: Ord q => NFA q -> NFA Int
tidyNFA m = intNFA (nfa2dfa (reverseNFA (nfa2dfa (reverseNFA m))))

-- * Building FSMs

-- | A machine that accepts one symbol.
charFSM :: Sym -> FSM Bool
charFSM c = mkFSM [False, True] [c] [(False, c, True)] [False] [True]

-- | A chain that accepts one word.
stringFSM :: String -> FSM Int
stringFSM w = mkFSM [0 .. length w] w [(i, a, i + 1) | (i, a) <- zip [0 ..] w] [0] [length w]

-- | A machine that accepts the empty word.
epsFSM :: FSM Int
epsFSM = stringFSM ""

-- | A machine with no states, which accepts nothing.
nullFSM :: FSM Int
nullFSM = mkFSM [] "" [] [] []

-- | Two machines side by side, accepting what either accepts.
unionFSM :: (Ord a, Ord b) => FSM a -> FSM b -> FSM (Either a b)
unionFSM (FSM qs as ts ss fs) (FSM qs' as' ts' ss' fs') =
  FSM (both qs qs') (as \/ as') moves (both ss ss') (both fs fs')
  where
    both xs ys = mapS Left xs \/ mapS Right ys
    moves = mapTrans Left ts ++ mapTrans Right ts'

-- | A word of the first machine, then a word of the second.
concatFSM :: (Ord a, Ord b) => FSM a -> FSM b -> FSM (Either a b)
concatFSM m@(FSM _ _ _ ss fs) n@(FSM _ _ ts' ss' fs') =
  FSM qs as (moves ++ bridges) (mapS Left ss) (early \/ mapS Right fs')
  where
    FSM qs as moves _ _ = unionFSM m n
    bridges = [(Left f, a, Right r) | f <- toList fs, (q, a, r) <- ts', q `member` ss']
    early = if null (ss' /\ fs') then empty else mapS Left fs

-- | Any number of the machine's words, one after another.
starFSM :: Ord q => FSM q -> FSM (Maybe q)
starFSM (FSM qs as ts ss fs) =
  FSM (insert Nothing (mapS Just qs)) as (mapTrans Just ts ++ restarts) (set [Nothing]) finals
  where
    finals = insert Nothing (mapS Just fs)
    restarts = [(f, a, Just r) | f <- toList finals, (q, a, r) <- ts, q `member` ss]

-- | The same language, with every missing transition sent to the sink Nothing.
completeFSM :: Ord q => FSM q -> FSM (Maybe q)
completeFSM (FSM qs as ts ss fs) = FSM states as (moves ++ missing) (mapS Just ss) (mapS Just fs)
  where
    states = insert Nothing (mapS Just qs)
    moves = mapTrans Just ts
    exits = set [(q, a) | (q, a, _) <- moves]
    missing = [(q, a, Nothing) | q <- toList states, a <- toList as, not ((q, a) `member` exits)]

-- | The words over its alphabet that a deterministic machine rejects.
complementFSM :: Ord q => FSM q -> FSM (Maybe q)
complementFSM m
  | isDeterministic (asNFA m) = FSM qs as ts ss (qs \\ fs)
  | otherwise = error "complementFSM: the machine is not deterministic; determinise it first, with fsm2dfa"
  where
    FSM qs as ts ss fs = completeFSM m

-- | Two machines in step, accepting what both accept.
productFSM :: (Ord a, Ord b) => FSM a -> FSM b -> FSM (a, b)
productFSM (FSM qs as ts ss fs) (FSM qs' as' ts' ss' fs') =
  FSM (pairs qs qs') (as \/ as') moves (pairs ss ss') (pairs fs fs')
  where
    pairs = Set.cartesianProduct
    moves = [((q, q'), a, (r, r')) | (q, a, r) <- ts, (q', b, r') <- ts', a == b]

-- | The words that both machines accept.
intersectFSM :: (Ord a, Ord b) => FSM a -> FSM b -> FSM (a, b)
intersectFSM m n = productFSM m n

-- * Thompson's construction

-- | A new start, an existing state, or a new final.
data QF q = Q | E q | F
  deriving (Eq, Ord, Show)

-- | The same language, between a new start Q and a new final F.
thompson :: Ord q => NFA q -> NFA (QF q)
thompson (NFA qs as ts es ss fs) =
  NFA (set [Q, F] \/ mapS E qs) as (mapTrans E ts) epsilons (set [Q]) (set [F])
  where
    epsilons = [(Q, E s) | s <- toList ss] ++ mapEps E es ++ [(E f, F) | f <- toList fs]

-- | Whether there is one start with no way in, and one final with no way out.
isThompson :: Ord q => NFA q -> Bool
isThompson (NFA _ _ ts es ss fs) =
  length ss == 1 && length fs == 1 && not (or [r `member` ss || q `member` fs | (q, r) <- arrows])
  where
    arrows = [(q, r) | (q, _, r) <- ts] ++ es

-- | Exercise 15. A Thompson NFA that accepts just w, over the symbols of w.
stringNFA :: String -> NFA Int
stringNFA w = mkNFA [0 .. length w] w chain [] [0] [length w]
  where
    chain = [(i, a, i + 1) | (i, a) <- zip [0 ..] w]

-- | Exercise 15. A Thompson NFA that accepts nothing, over no symbols.
nullNFA :: NFA Bool
nullNFA = mkNFA [False, True] "" [] [] [True] [False]

-- | Exercise 15. A Thompson NFA that accepts any one of the letters a to z.
dotNFA :: NFA Bool
dotNFA = mkNFA [False, True] ['a' .. 'z'] [(False, a, True) | a <- ['a' .. 'z']] [] [False] [True]

-- | A word of the first machine, then a word of the second, joined by epsilons.
concatNFA :: (Ord a, Ord b) => NFA a -> NFA b -> NFA (Either a b)
concatNFA (NFA qs as ts es ss fs) (NFA qs' as' ts' es' ss' fs') =
  NFA (mapS Left qs \/ mapS Right qs') (as \/ as') moves epsilons (mapS Left ss) (mapS Right fs')
  where
    moves = mapTrans Left ts ++ mapTrans Right ts'
    bridges = [(Left f, Right s) | f <- toList fs, s <- toList ss']
    epsilons = mapEps Left es ++ bridges ++ mapEps Right es'

-- | Exercise 16. Two Thompson NFAs in a row: the first's final replaces the second's start.
tconcatNFA :: (Ord a, Ord b) => NFA a -> NFA b -> NFA (Either a b)
tconcatNFA m@(NFA qs as ts es ss fs) n@(NFA qs' as' ts' es' ss' fs')
  | isThompson m && isThompson n = NFA states (as \/ as') moves epsilons (mapS Left ss) (mapS glue fs')
  | otherwise = error "tconcatNFA: both machines must be Thompson; apply thompson first, or use concatNFA"
  where
    glue q = if q `member` ss' then Left (Set.findMin fs) else Right q
    states = mapS Left qs \/ mapS glue qs'
    moves = mapTrans Left ts ++ mapTrans glue ts'
    epsilons = mapEps Left es ++ mapEps glue es'

-- | Exercise 17. A Thompson NFA for any number of the machine's words, one after another.
starNFA :: Ord q => NFA q -> NFA (QF q)
starNFA m@(NFA _ _ _ _ ss fs) = NFA qs as ts ((Q, F) : again ++ es) starts finals
  where
    NFA qs as ts es starts finals = thompson m
    again = [(E f, E s) | f <- toList fs, s <- toList ss]

-- | Exercise 18. Two machines side by side, accepting what either accepts.
unionNFA :: (Ord a, Ord b) => NFA a -> NFA b -> NFA (Either a b)
unionNFA (NFA qs as ts es ss fs) (NFA qs' as' ts' es' ss' fs') =
  NFA (both qs qs') (as \/ as') moves epsilons (both ss ss') (both fs fs')
  where
    both xs ys = mapS Left xs \/ mapS Right ys
    moves = mapTrans Left ts ++ mapTrans Right ts'
    epsilons = mapEps Left es ++ mapEps Right es'

-- | Exercise 18. A Thompson NFA that accepts what either machine accepts.
tunionNFA :: (Ord a, Ord b) => NFA a -> NFA b -> NFA (QF (Either a b))
tunionNFA m n = thompson (unionNFA m n)

-- * Complement and product

-- | Exercise 19. The same language, with every missing transition sent to the sink Nothing.
completeNFA :: Ord q => NFA q -> NFA (Maybe q)
completeNFA (NFA qs as ts es ss fs) =
  NFA states as (moves ++ missing) (mapEps Just es) (mapS Just ss) (mapS Just fs)
  where
    states = insert Nothing (mapS Just qs)
    moves = mapTrans Just ts
    exits = set [(q, a) | (q, a, _) <- moves]
    missing = [(q, a, Nothing) | q <- toList states, a <- toList as, not ((q, a) `member` exits)]

-- | The words over its alphabet that a deterministic machine rejects.
complementNFA :: Ord q => NFA q -> NFA (Maybe q)
complementNFA m
  | isDeterministic m = NFA qs as ts es ss (qs \\ fs)
  | otherwise = error "complementNFA: the machine is not deterministic; determinise it first, with nfa2dfa"
  where
    NFA qs as ts es ss fs = completeNFA m

-- | Exercise 19. Two machines in step, accepting what both accept.
productNFA :: (Ord a, Ord b) => NFA a -> NFA b -> NFA (a, b)
productNFA (NFA qs as ts es ss fs) (NFA qs' as' ts' es' ss' fs') =
  NFA (pairs qs qs') (as \/ as') moves (left ++ right ++ both) (pairs ss ss') (pairs fs fs')
  where
    pairs = Set.cartesianProduct
    moves = [((q, q'), a, (r, r')) | (q, a, r) <- ts, (q', b, r') <- ts', a == b]
    left = [((q, q'), (r, q')) | (q, r) <- es, q' <- toList qs']
    right = [((q, q'), (q, r')) | q <- toList qs, (q', r') <- es']
    both = [((q, q'), (r, r')) | (q, r) <- es, (q', r') <- es']

-- | The words that both machines accept.
intersectNFA :: (Ord a, Ord b) => NFA a -> NFA b -> NFA (a, b)
intersectNFA m n = productNFA m n

-- * Regular expressions

infixr 4 :>:
infixr 3 :&:
infixr 2 :|:

data Regex
  = S String -- ^ just this word
  | Regex0 -- ^ no word at all
  | Regex1 -- ^ just the empty word
  | Dot -- ^ any one symbol
  | Regex :|: Regex -- ^ either
  | Regex :&: Regex -- ^ both
  | Regex :>: Regex -- ^ one, then the other
  | Not Regex -- ^ every other word
  | Star Regex -- ^ any number in a row
  deriving (Eq, Show)

-- | Exercise 20. A Thompson NFA for a regex. Dot and Not range over the letters a to z.
regex2nfa :: Regex -> NFA Int
regex2nfa r = regex2nfaOver ['a' .. 'z'] r

-- | Exercise 20, a helper. A Thompson NFA for a regex. Dot and Not range over sigma.
regex2nfaOver :: [Sym] -> Regex -> NFA Int
regex2nfaOver sigma = build
  where
    build (S w) = intNFA (stringNFA w)
    build Regex0 = intNFA nullNFA
    build Regex1 = intNFA (stringNFA "")
    build Dot = mkNFA [0, 1] sigma [(0, a, 1) | a <- toList (set sigma)] [] [0] [1]
    build (r :|: s) = intNFA (tunionNFA (build r) (build s))
    build (r :&: s) = intNFA (productNFA (build r) (build s))
    build (r :>: s) = intNFA (tconcatNFA (build r) (build s))
    build (Star r) = intNFA (starNFA (build r))
    build (Not r) = intNFA (thompson (complementNFA (nfa2dfa (overSigma (build r)))))
    overSigma (NFA qs _ ts es ss fs) = mkNFA (toList qs) sigma ts es (toList ss) (toList fs)

-- | Exercise 20. The minimal DFA for a regex, without its dead state.
minimalDFA :: Regex -> FSM Int
minimalDFA r = tidyFSM (asFSM (tidyNFA (regex2nfa r)))

-- | A regex as text, with just the parentheses that it needs.
pretty :: Regex -> String
pretty regex = snd (layout regex)
  where
    -- The text, and how tightly its outermost operator binds.
    layout :: Regex -> (Int, String)
    layout (r :|: s) = (0, operand 0 r ++ "|" ++ operand 0 s)
    layout (r :&: s) = (1, operand 1 r ++ "&" ++ operand 1 s)
    layout (r :>: s) = (2, operand 2 r ++ operand 2 s)
    layout (Not r) = (3, "~" ++ operand 3 r)
    layout (Star r) = (4, operand 4 r ++ "*")
    layout (S "") = (4, "ε")
    layout (S w) = (if length w == 1 then 4 else 2, concatMap escape w)
    layout Regex0 = (4, "∅")
    layout Regex1 = (4, "ε")
    layout Dot = (4, ".")
    operand needed r = case layout r of
      (binding, text) -> if binding < needed then "(" ++ text ++ ")" else text
    escape c = if special c then ['\\', c] else [c]
    -- Notation, and the characters that look like it or are invisible.
    special c = c `elem` listed || or [a <= c && c <= z | (a, z) <- blocks]
    listed =
      "\\|&~*+?.^()[]{}εϵλ∅∪∩¬·∗⋅∣⁺Σ \t\n\r"
        ++ "ɛƐ∊∈ℇℰ϶ԑꜫ⌀⦰∑Ʃ⅀⋃∨⋁⊔ǀ│┃❘¦⏐⋂∧⋀∼˜￢∘∙•◦○⸱・･⋆★☆✱✲✳✶⁎⚹﹡﹢"
        ++ "➕ˆ〖❨⟮﹙〗❩⟯﹚【】ΛφϕΦɸØøфФєЄℎ⁰¹²³⁴⁵⁶⁷⁸⁹ⁿⁱʲᵏᵐᶜʳᴿ“„”‘‚’«»"
        ++ "\x66d\x20f0\xb\xc\x85\xa0\x1680\x3000\xad\x34f\x61c\x180e\xfeff"
    blocks =
      [('\x2000', '\x200F'), ('\x2028', '\x202F'), ('\x205F', '\x206F'), ('\xFE00', '\xFE0F')]
        ++ [('\xF020', '\xF0FF'), ('\xFF01', '\xFF5E'), ('\x1D400', '\x1D7FF')]
