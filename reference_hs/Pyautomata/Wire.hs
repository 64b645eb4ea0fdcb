{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Haskell values to and from the JSON that pyautomata/assignment/wire.py describes.
--
-- Nothing here knows an assignment's own types, so one compiled copy serves them
-- all. pyautomata/runners/haskell/instances.py writes the instances for those.
module Pyautomata.Wire where

import Data.List (intercalate)
import Data.Map (Map)
import qualified Data.Map as Map
import Data.Set (Set)
import qualified Data.Set as Set
import Pyautomata.Json

-- | A state of any shape. Each case wraps the real Haskell type, so that the
-- order and the printed form are GHC's own.
data State
  = ABool Bool
  | AnInt Integer
  | AString String
  | ATuple [State]
  | ASet (Set State)
  | AnEither (Either State State)
  | AMaybe (Maybe State)
  | AQF QF
  | -- | A constructor of an assignment's own.
    Other Json
  deriving (Eq, Ord)

data QF = Q | E State | F
  deriving (Eq, Ord, Show)

instance Show State where
  showsPrec d (ABool x) = showsPrec d x
  showsPrec d (AnInt x) = showsPrec d x
  showsPrec d (AString x) = showsPrec d x
  showsPrec _ (ATuple [x, y]) = shows (x, y)
  showsPrec _ (ATuple xs) = showParen True (showString (intercalate "," (map show xs)))
  showsPrec d (ASet x) = showsPrec d x
  showsPrec d (AnEither x) = showsPrec d x
  showsPrec d (AMaybe x) = showsPrec d x
  showsPrec d (AQF x) = showsPrec d x
  showsPrec _ (Other x) = showString (render x)

-- | A constructor with one argument, and one with none.
tagged :: Encode a => String -> a -> Json
tagged name x = Object [(name, encode x)]

constant :: String -> Json
constant = tagged "const"

-- | A constructor with any number of arguments.
constructed :: String -> [Json] -> Json
constructed name [] = constant name
constructed name [x] = tagged name x
constructed name xs = tagged name xs

constructorIn :: Json -> String
constructorIn (Object [("const", Text name)]) = name
constructorIn (Object [(name, _)]) = name
constructorIn json = unexpected "a constructor" json

-- | One argument of a constructor, given its place and how many there are.
field :: Int -> Int -> Json -> Json
field _ 1 (Object [(_, x)]) = x
field i _ (Object [(_, Array xs)]) = xs !! i
field _ _ json = unexpected "a constructor with arguments" json

members :: Encode a => Set a -> Json
members = Array . map encode . Set.toList

-- | A field of an object.
part :: Decode a => String -> Json -> a
part name (Object fields) | Just json <- lookup name fields = decode json
part name json = unexpected ("an object with " ++ name) json

setPart :: (Ord a, Decode a) => String -> Json -> Set a
setPart name = Set.fromList . part name

unexpected :: String -> Json -> a
unexpected wanted json = errorWithoutStackTrace ("the driver expected " ++ wanted ++ ", not " ++ render json)

class Encode a where
  encode :: a -> Json

  -- | As with 'showList', this is what lets a list of characters be a string.
  encodeList :: [a] -> Json
  encodeList = Array . map encode

-- | A type that a student made up for states is known by its printed form.
instance {-# OVERLAPPABLE #-} Show a => Encode a where encode = Text . show

instance Encode Json where encode = id
instance Encode Bool where encode = Bool
instance Encode Int where encode = Number . toInteger
instance Encode Integer where encode = Number
instance Encode () where encode () = Array []
instance Encode a => Encode [a] where encode = encodeList
instance (Encode k, Encode v) => Encode (Map k v) where encode = tagged "map" . Map.toList
instance Encode a => Encode (Set a) where encode = tagged "set" . members
instance Encode a => Encode (Maybe a) where encode = maybe (constant "Nothing") (tagged "Just")
instance (Encode a, Encode b) => Encode (Either a b) where encode = either (tagged "Left") (tagged "Right")
instance (Encode a, Encode b) => Encode (a, b) where encode (x, y) = Array [encode x, encode y]

instance (Encode a, Encode b, Encode c) => Encode (a, b, c) where
  encode (x, y, z) = Array [encode x, encode y, encode z]

instance (Encode a, Encode b, Encode c, Encode d) => Encode (a, b, c, d) where
  encode (a, b, c, d) = Array [encode a, encode b, encode c, encode d]

instance (Encode a, Encode b, Encode c, Encode d, Encode e) => Encode (a, b, c, d, e) where
  encode (a, b, c, d, e) = Array [encode a, encode b, encode c, encode d, encode e]

instance (Encode a, Encode b, Encode c, Encode d, Encode e, Encode f) => Encode (a, b, c, d, e, f) where
  encode (a, b, c, d, e, f) = Array [encode a, encode b, encode c, encode d, encode e, encode f]

instance (Encode a, Encode b, Encode c, Encode d, Encode e, Encode f, Encode g) => Encode (a, b, c, d, e, f, g) where
  encode (a, b, c, d, e, f, g) = Array [encode a, encode b, encode c, encode d, encode e, encode f, encode g]

instance Encode Char where
  encode c = Text [c]
  encodeList = Text

instance Encode State where
  encode (ABool x) = encode x
  encode (AnInt x) = encode x
  encode (AString x) = encode x
  encode (ATuple x) = encode x
  encode (ASet x) = encode x
  encode (AnEither x) = encode x
  encode (AMaybe x) = encode x
  encode (AQF (E x)) = tagged "E" x
  encode (AQF x) = constant (show x)
  encode (Other x) = x

class Decode a where
  decode :: Json -> a

  -- | What a function gives where its table has no result, if the type can say "none".
  nothing :: Maybe a
  nothing = Nothing

instance Decode Json where decode = id

instance Decode Int where
  decode (Number n) = fromInteger n
  decode json = unexpected "a number" json

instance Decode Integer where decode = toInteger . (decode :: Json -> Int)
instance Decode () where decode _ = ()

instance Decode Bool where
  decode (Bool b) = b
  decode json = unexpected "a truth value" json
  nothing = Just False

instance Decode a => Decode (Maybe a) where
  decode json = if constructorIn json == "Just" then Just (part "Just" json) else Nothing
  nothing = Just Nothing

instance (Decode a, Decode b) => Decode (Either a b) where
  decode json = if constructorIn json == "Left" then Left (part "Left" json) else Right (part "Right" json)

instance (Ord k, Decode k, Decode v) => Decode (Map k v) where decode = Map.fromList . part "map"

instance Decode Char where
  decode (Text [c]) = c
  decode json = unexpected "a symbol" json

instance Decode a => Decode [a] where
  decode (Array xs) = map decode xs
  decode (Text s) = [decode (Text [c]) | c <- s]
  decode json = unexpected "a list" json
  nothing = Just []

instance (Ord a, Decode a) => Decode (Set a) where
  decode = setPart "set"
  nothing = Just Set.empty

instance (Decode a, Decode b) => Decode (a, b) where
  decode (Array [x, y]) = (decode x, decode y)
  decode json = unexpected "a pair" json

instance (Decode a, Decode b, Decode c) => Decode (a, b, c) where
  decode (Array [x, y, z]) = (decode x, decode y, decode z)
  decode json = unexpected "a triple" json

instance (Decode a, Decode b, Decode c, Decode d) => Decode (a, b, c, d) where
  decode (Array [a, b, c, d]) = (decode a, decode b, decode c, decode d)
  decode json = unexpected "a tuple of 4" json

instance (Decode a, Decode b, Decode c, Decode d, Decode e) => Decode (a, b, c, d, e) where
  decode (Array [a, b, c, d, e]) = (decode a, decode b, decode c, decode d, decode e)
  decode json = unexpected "a tuple of 5" json

instance (Decode a, Decode b, Decode c, Decode d, Decode e, Decode f) => Decode (a, b, c, d, e, f) where
  decode (Array [a, b, c, d, e, f]) = (decode a, decode b, decode c, decode d, decode e, decode f)
  decode json = unexpected "a tuple of 6" json

instance (Decode a, Decode b, Decode c, Decode d, Decode e, Decode f, Decode g) => Decode (a, b, c, d, e, f, g) where
  decode (Array [a, b, c, d, e, f, g]) = (decode a, decode b, decode c, decode d, decode e, decode f, decode g)
  decode json = unexpected "a tuple of 7" json

instance Decode State where
  decode (Bool b) = ABool b
  decode (Number n) = AnInt n
  decode (Text s) = AString s
  decode (Array xs) = ATuple (map decode xs)
  decode json@(Object [("set", _)]) = ASet (decode json)
  decode (Object [("Left", x)]) = AnEither (Left (decode x))
  decode (Object [("Right", x)]) = AnEither (Right (decode x))
  decode (Object [("Just", x)]) = AMaybe (Just (decode x))
  decode (Object [("E", x)]) = AQF (E (decode x))
  decode (Object [("const", Text "Nothing")]) = AMaybe Nothing
  decode (Object [("const", Text "Q")]) = AQF Q
  decode (Object [("const", Text "F")]) = AQF F
  decode json = Other json

-- | A renaming wraps each state in the named constructor.
instance Decode (State -> State) where
  decode json q = decode (tagged (part "wrap" json) q)
