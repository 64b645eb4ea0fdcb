{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Answers requests about a Haskell file, one line of JSON each.
--
-- GHCi loads this module, compiled, beside the file in question. A script then
-- declares instances, calls 'bind' for each function, and calls 'serve'. A
-- function that is missing or ill-typed fails its own 'bind' and no other.
module Pyautomata.Driver
  ( module Pyautomata.Json,
    module Pyautomata.Tables,
    module Pyautomata.Wire,
    module Prelude,
    Map,
    Set,
    answer,
    answerAndShow,
    bind,
    mapOf,
    mark,
    pairsIn,
    printToLog,
    setOf,
    toList,
    serve,
  )
where

import Control.Exception
import Control.Monad (unless)
import Data.Foldable (toList)
import Data.IORef
import Data.Map (Map)
import qualified Data.Map as Map
import Data.Set (Set)
import qualified Data.Set as Set
import GHC.IO.Handle (hDuplicate, hDuplicateTo)
import Pyautomata.Json
import Pyautomata.Tables
import Pyautomata.Wire
import System.IO
import System.IO.Unsafe (unsafePerformIO)
import System.Info (os)
import System.Mem (disableAllocationLimit, enableAllocationLimit, setAllocationCounter)
import Prelude

-- | A result, as JSON and as GHC prints it.
type Answer = (Json, String)

answer :: Encode a => a -> Answer
answer x = (encode x, "")

answerAndShow :: (Encode a, Show a) => a -> Answer
answerAndShow x = (encode x, show x)

-- | These are for generated code, which cannot count on what a student imports.
setOf :: Ord a => [a] -> Set a
setOf = Set.fromList

mapOf :: Ord k => [(k, v)] -> Map k v
mapOf = Map.fromList

pairsIn :: Map k v -> [(k, v)]
pairsIn = Map.toList

functions :: IORef (Map String ([Json] -> Answer))
functions = unsafePerformIO (newIORef Map.empty)
{-# NOINLINE functions #-}

-- | The sets that a step function has been given during this request.
steps :: IORef [Set State]
steps = unsafePerformIO (newIORef [])
{-# NOINLINE steps #-}

-- | A step function follows the listed edges, and records each call.
instance Decode (Set State -> Set State) where
  decode json qs = unsafePerformIO $ do
    _ <- evaluate qs
    modifyIORef steps (qs :)
    return (Set.fromList [r | (q, r) <- part "edges" json, q `Set.member` qs])
  {-# NOINLINE decode #-}

bind :: String -> ([Json] -> Answer) -> IO ()
bind name f = modifyIORef functions (Map.insert name f)

-- | Start a named section of the log, so that GHCi's messages can be told apart.
mark :: String -> IO ()
mark name = hPutStrLn stderr ("\n@pyautomata " ++ name) >> hFlush stderr

-- | Send what GHCi prints to the log, until the action that this gives is run.
printToLog :: IO (IO ())
printToLog = do
  usual <- hDuplicate stdout
  hDuplicateTo stderr stdout
  return (hFlush stdout >> hDuplicateTo usual stdout)

-- | Answer until the input ends. What the loaded file prints goes to the log,
-- and what it reads is empty.
serve :: IO ()
serve = do
  requests <- hDuplicate stdin
  replies <- hDuplicate stdout
  withFile (if os == "mingw32" then "NUL" else "/dev/null") ReadMode (`hDuplicateTo` stdin)
  hDuplicateTo stderr stdout
  hSetBuffering replies (BlockBuffering Nothing)
  let send line = hPutStrLn replies line >> hFlush replies
      loop = hIsEOF requests >>= \done -> unless done (hGetLine requests >>= reply >>= send >> loop)
  names <- Map.keys <$> readIORef functions
  send ('\n' : render (tagged "ready" names))
  loop

reply :: String -> IO String
reply line = case parse line of
  Nothing -> return (render (tagged "error" "the driver could not read the request"))
  Just request -> do
    let finish fields = forced (render (Object (("id", part "id" request) : fields)))
        failure text = finish [("error", Text (take 4000 text))]
    marked request $
      (run request >>= finish)
        `catch` (\e -> failure (explain e))
        `catch` (\(_ :: SomeException) -> failure "an error whose own message is undefined")

-- | If the request asks, mark where the call begins and ends in the log.
marked :: Json -> IO a -> IO a
marked (Object fields) action
  | Just (Bool True) <- lookup "mark" fields,
    Just number <- render <$> lookup "id" fields =
      let edge name = hFlush stdout >> mark (name ++ " " ++ number)
       in edge "begin" *> action <* edge "end"
marked _ action = action

run :: Json -> IO [(String, Json)]
run request = do
  writeIORef steps []
  f <- (Map.! part "call" request) <$> readIORef functions
  let (value, shown) = f (part "args" request)
  limited request (evaluate (force value))
  given <- readIORef steps
  return $
    [("value", value)]
      ++ [("show", Text shown) | Bool True <- [part "show" request]]
      ++ [("steps", encode given) | not (null given)]

-- | If the request asks, stop once so many bytes have been allocated. Unlike a
-- time limit, that is the same on every run, and leaves GHCi fit to go on.
limited :: Json -> IO a -> IO a
limited (Object fields) action
  | Just (Number bytes) <- lookup "allocation" fields = do
      setAllocationCounter (fromInteger bytes)
      bracket_ enableAllocationLimit disableAllocationLimit action
limited _ action = action

forced :: String -> IO String
forced text = text <$ evaluate (length text)

explain :: SomeException -> String
explain e = case fromException e of
  Just (ErrorCall message) -> message
  Nothing -> show e
