A sample submission: right throughout, and unlike the reference wherever it can be.
It is literate, has an export list that names something missing, and reuses the driver's names.

> module Wire (reach, gone) where
> import Data.List (elemIndex, nub, sort)
> import Data.Maybe (fromJust)
> import Data.Set (Set, member, toList)
> import qualified Data.Set as Set
> import Debug.Trace (trace)
> import Prelude hiding (sequence_, lookup)
> import System.IO.Unsafe (unsafePerformIO)

> data Json = Text | Object deriving Show
> data State q = Old q | Sink deriving (Eq, Ord, Show)
> encode = "mine"
> serve = ()
> set :: Ord a => [a] -> Set a
> set = Set.fromList

> data FSM q = FSM (Set q) (Set Char) [(q, Char, q)] (Set q) (Set q) deriving Show
> data NFA q = NFA (Set q) (Set Char) [(q, Char, q)] [(q, q)] (Set q) (Set q) deriving Show

> reach step = foldr add Set.empty
>   where add q done | q `member` done = done
>                    | otherwise = foldr add (Set.insert q done) (step (Set.singleton q))

> smallstep :: Set Int -> Set Int
> smallstep qs = trace "stepping" (set [q * m `mod` 10 | q <- toList qs, m <- [7, 3]])
> oneStep ts qs = unsafePerformIO (putStrLn "{}" >> return (set [r | (q, _, r) <- ts, q `elem` toList qs]))
> reachableFSM (FSM _ _ ts ss _) = reach (oneStep ts) ss
> keep qs (FSM _ as ts ss fs) =
>   FSM qs as (nub [t | t@(q, _, r) <- sort ts, all (`member` qs) [q, r]]) (Set.intersection ss qs) (Set.intersection fs qs)
> pruneFSM m = keep (reachableFSM m) m
> reverseFSM (FSM qs as ts ss fs) = FSM qs as (reverse (map turn ts)) fs ss
> turn (q, a, r) = (r, a, q)
> tidyFSM m = keep (Set.intersection (reachableFSM m) (reachableFSM (reverseFSM m))) m
> eStep es qs = set (map snd (filter ((`member` qs) . fst) es))
> eClose es qs = reach (eStep es) qs
> ddelta ts a qs = set [r | (q, b, r) <- ts, a == b, q `member` qs]
> eddelta ts es a = eClose es . ddelta ts a . eClose es
> eNext ts es as qss = Set.unions [Set.map (eddelta ts es a) qss | a <- toList as]

> nfa2dfa :: Ord q => NFA q -> NFA [q]
> nfa2dfa (NFA _ as ts es ss fs) =
>   rename toList (NFA qss as [(qs, a, eddelta ts es a qs) | a <- toList as, qs <- toList qss] [] start (Set.filter (any (`member` fs)) qss))
>   where start = set [eClose es ss]
>         qss = reach (eNext ts es as) start

> rename f (NFA qs as ts es ss fs) =
>   NFA (Set.map f qs) as [(f q, a, f r) | (q, a, r) <- ts] [(f q, f r) | (q, r) <- es] (Set.map f ss) (Set.map f fs)
> intNFA m@(NFA qs _ _ _ _ _) = rename (\q -> fromJust (elemIndex q (Set.toDescList qs))) m
> reverseNFA (NFA qs as ts es ss fs) = NFA qs as (map turn ts) [(r, q) | (q, r) <- es] fs ss
> stringNFA w = NFA (set [0 .. length w]) (set w) (zip3 [0 ..] w [1 ..]) [] (set [0]) (set [length w])

The handout's type, which leaves no room for both a start and a final.

> nullNFA :: NFA ()
> nullNFA = NFA (set [()]) (set "") [] [] (set [()]) (set [])
> dotNFA = NFA (set "io") (set ['a' .. 'z']) [('i', a, 'o') | a <- ['a' .. 'z']] [] (set "i") (set "o")

> wrap links m = NFA (Set.union qs (set [Left 0, Left 1])) as ts (links (toList ss) (toList fs) ++ es) (set [Left 0]) (set [Left (1 :: Int)])
>   where NFA qs as ts es ss fs = rename Right m
> through ss fs = [(Left 0, s) | s <- ss] ++ [(f, Left 1) | f <- fs]
> unionNFA m n = NFA (Set.union qs qs') (Set.union as as') (ts' ++ ts) (es' ++ es) (Set.union ss ss') (Set.union fs fs')
>   where NFA qs as ts es ss fs = rename Right m
>         NFA qs' as' ts' es' ss' fs' = rename Left n
> m `tunionNFA` n = wrap through (unionNFA m n)
> tconcatNFA m@(NFA _ _ _ _ ss fs) n@(NFA _ _ _ _ ss' fs') =
>   wrap through (NFA qs as ts ([(Right f, Left s) | f <- toList fs, s <- toList ss'] ++ es) (Set.map Right ss) (Set.map Left fs'))
>   where NFA qs as ts es _ _ = unionNFA m n
> starNFA m = wrap (\ss fs -> (Left 0, Left 1) : [(f, s) | f <- fs, s <- ss] ++ through ss fs) m

> completeNFA m = NFA states as ([(q, a, Sink) | q <- toList states, a <- toList as] ++ ts) es ss fs
>   where NFA qs as ts es ss fs = rename Old m
>         states = Set.insert Sink qs
> productNFA (NFA qs as ts es ss fs) (NFA qs' as' ts' es' ss' fs') =
>   NFA (qs `by` qs') (Set.union as as') [((q, p), a, (r, s)) | (p, b, s) <- ts', (q, a, r) <- ts, a == b]
>       ([((q, p), (r, p)) | (q, r) <- es, p <- toList qs'] ++ [((p, q), (p, r)) | (q, r) <- es', p <- toList qs])
>       (ss `by` ss') (fs `by` fs')
>   where by = Set.cartesianProduct

> data Regex = S String | Regex0 | Regex1 | (:|:) Regex Regex | (:&:) Regex Regex | (:>:) Regex Regex | Not Regex | Star Regex
> regex2nfa :: Regex -> NFA Int
> regex2nfa (S w) = stringNFA w
> regex2nfa Regex0 = intNFA nullNFA
> regex2nfa Regex1 = intNFA dotNFA
> regex2nfa (r :|: s) = intNFA (tunionNFA (regex2nfa r) (regex2nfa s))
> regex2nfa (r :&: s) = intNFA (productNFA (regex2nfa r) (regex2nfa s))
> regex2nfa (r :>: s) = intNFA (tconcatNFA (regex2nfa r) (regex2nfa s))
> regex2nfa (Star r) = intNFA (starNFA (regex2nfa r))
> regex2nfa (Not r) = intNFA (wrap through (NFA qs as ts es ss (Set.difference qs fs)))
>   where NFA qs as ts es ss fs = nfa2dfa (regex2nfa r)
