-- | Just enough JSON for the driver, so that it needs only what comes with GHC.
module Pyautomata.Json (Json (..), force, parse, render) where

import Data.Char (chr, isDigit, isHexDigit, isSpace, ord)
import Numeric (readHex, showHex)

data Json
  = Bool Bool
  | Number Integer
  | Text String
  | Array [Json]
  | Object [(String, Json)]
  deriving (Eq, Ord)

-- | One line of ASCII, whatever the locale.
render :: Json -> String
render json = before json ""

-- | Each piece is put in front of the rest, so that nested values are not copied.
before :: Json -> String -> String
before (Bool b) rest = (if b then "true" else "false") ++ rest
before (Number n) rest = shows n rest
before (Text s) rest = '"' : foldr (escape . ord) ('"' : rest) s
before (Array xs) rest = '[' : commas before xs (']' : rest)
before (Object kvs) rest = '{' : commas pair kvs ('}' : rest)
  where
    pair (k, v) after = before (Text k) (':' : before v after)

commas :: (a -> String -> String) -> [a] -> String -> String
commas _ [] rest = rest
commas write [x] rest = write x rest
commas write (x : xs) rest = write x (',' : commas write xs rest)

escape :: Int -> String -> String
escape n rest
  | n == ord '"' || n == ord '\\' = '\\' : chr n : rest
  | 32 <= n && n < 127 = chr n : rest
  | n < 0x10000 = let digits = showHex n "" in "\\u" ++ replicate (4 - length digits) '0' ++ digits ++ rest
  | otherwise = let (hi, lo) = (n - 0x10000) `divMod` 0x400 in escape (0xD800 + hi) (escape (0xDC00 + lo) rest)

-- | Evaluates all of a value, which is quicker than rendering it.
force :: Json -> ()
force (Bool b) = b `seq` ()
force (Number n) = n `seq` ()
force (Text s) = foldr seq () s
force (Array xs) = foldr (seq . force) () xs
force (Object kvs) = foldr (seq . force . snd) () kvs

parse :: String -> Maybe Json
parse s = case value s of
  Just (json, rest) | all isSpace rest -> Just json
  _ -> Nothing

-- | A parser gives what it read and the rest of the input.
type Parser a = String -> Maybe (a, String)

value :: Parser Json
value s = case dropWhile isSpace s of
  't' : 'r' : 'u' : 'e' : rest -> Just (Bool True, rest)
  'f' : 'a' : 'l' : 's' : 'e' : rest -> Just (Bool False, rest)
  '"' : rest -> Text `over` string rest
  '[' : rest -> Array `over` items ']' value rest
  '{' : rest -> Object `over` items '}' field rest
  '-' : rest -> (Number . negate) `over` natural rest
  rest -> Number `over` natural rest

over :: (a -> b) -> Maybe (a, String) -> Maybe (b, String)
over f = fmap (\(x, rest) -> (f x, rest))

natural :: Parser Integer
natural s = case span isDigit s of
  ([], _) -> Nothing
  (digits, rest) -> Just (foldl (\n d -> 10 * n + toInteger (ord d - ord '0')) 0 digits, rest)

field :: Parser (String, Json)
field s = do
  (Text key, rest) <- value s
  ':' : after <- Just (dropWhile isSpace rest)
  (,) key `over` value after

items :: Char -> Parser a -> Parser [a]
items close item s = case dropWhile isSpace s of
  c : rest | c == close -> Just ([], rest)
  _ -> more s
  where
    more text = do
      (x, rest) <- item text
      case dropWhile isSpace rest of
        ',' : after -> (x :) `over` more after
        c : after | c == close -> Just ([x], after)
        _ -> Nothing

string :: Parser String
string ('"' : rest) = Just ("", rest)
string s@('\\' : 'u' : _) = do
  (hi, rest) <- unit s
  case unit rest of
    Just (lo, after)
      | hi `div` 0x400 == 0x36 && lo `div` 0x400 == 0x37 ->
          (chr (0x10000 + (hi - 0xD800) * 0x400 + lo - 0xDC00) :) `over` string after
    _ -> (chr hi :) `over` string rest
string ('\\' : c : rest) = do
  meant <- lookup c (zip "\"\\/bfnrt" "\"\\/\b\f\n\r\t")
  (meant :) `over` string rest
string (c : rest) = (c :) `over` string rest
string [] = Nothing

-- | One UTF-16 code unit, written as \uXXXX.
unit :: Parser Int
unit ('\\' : 'u' : a : b : c : d : rest)
  | all isHexDigit [a, b, c, d], [(n, "")] <- readHex [a, b, c, d] = Just (n, rest)
unit _ = Nothing
