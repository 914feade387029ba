# Writes tests/data/monodromy.json:  gap -q -A tests/lattice/monodromy.g > tests/data/monodromy.json
# Each record is a transitive action of a and b, with the order and primitivity that GAP finds.

Reset(GlobalMersenneTwister, 1);;
SetPrintFormattingStatus("*stdout*", false);
lines := [];;

Row := {g, n} -> Concatenation("[", JoinStringsWithSeparator(ListPerm(g, n), ","), "]");;

Note := function(kind, pair)
  local G, n;
  G := Group(pair);
  n := Maximum(1, LargestMovedPoint(G));
  Add(lines, Concatenation(
    "{\"kind\":\"", kind, "\",\"order\":\"", String(Size(G)),
    "\",\"is_primitive\":", String(IsPrimitive(G, [1 .. n])),
    ",\"a\":", Row(pair[1], n),
    ",\"b\":", Row(pair[2], n), "}"));
end;;

OnOrbit := function(pair, point, action)
  local orbit;
  orbit := Orbit(Group(pair), point, action);
  return List(pair, g -> Permutation(g, orbit, action));
end;;

OfOrder := function(G, p)
  local g;
  repeat g := Random(G); until Order(g) mod p = 0;
  return g ^ (Order(g) / p);
end;;

# A transitive pair of degree n, with few fixed points.
RandomPair := function(n)
  local cycles, pair;
  cycles := function(p)
    local count;
    count := Maximum(0, QuoInt(n, p) - Random([0, 0, 1]));
    return Product([1 .. count], i -> CycleFromList([p * i - p + 1 .. p * i]), ())
      ^ Random(SymmetricGroup(n));
  end;
  repeat pair := [cycles(2), cycles(3)]; until IsTransitive(Group(pair), [1 .. n]);
  return pair;
end;;

# A cover whose sheets are permuted along each a-edge by a random element of D.
Cover := function(pair, D)
  local n, d, a, b, v, w, g, s;
  n := LargestMovedPoint(pair);
  d := LargestMovedPoint(D);
  a := [];
  b := [];
  for v in [1 .. n] do
    w := v ^ pair[1];
    repeat g := Random(D); until w <> v or g ^ 2 = ();
    for s in [1 .. d] do
      if v <= w then
        a[d * (v - 1) + s] := d * (w - 1) + s ^ g;
        a[d * (w - 1) + s ^ g] := d * (v - 1) + s;
      fi;
      b[d * (v - 1) + s] := d * (v ^ pair[2] - 1) + s;
    od;
  od;
  return OnOrbit([PermList(a), PermList(b)], 1, OnPoints);
end;;

Meet := function(x, y)
  local n, shift;
  n := LargestMovedPoint(x);
  shift := g -> PermList(Concatenation([1 .. n], n + ListPerm(g, LargestMovedPoint(y))));
  return OnOrbit([x[1] * shift(y[1]), x[2] * shift(y[2])], [1, n + 1], OnTuples);
end;;

# The action on the cosets of a random subgroup of SL2(Z/N) that holds -I.
Congruence := function(N)
  local vectors, pair, G, H;
  vectors := Tuples([0 .. N - 1], 2);
  pair := List([[[0, -1], [1, 0]], [[0, -1], [1, 1]]],
    m -> Permutation(m, vectors, {v, m} -> (v * m) mod N));
  G := Group(pair);
  H := Group(pair[1] ^ 2);
  while Index(G, H) > 200 do H := ClosureGroup(H, Random(G) ^ Random([1, 2, 3, 4, 6])); od;
  return List(pair, g -> Permutation(g, RightTransversal(G, H), OnRight));
end;;

for n in [7 .. 36] do Note("random", RandomPair(n)); od;
for G in Concatenation(
    List([8, 9, 11, 16, 25, 27, 32, 49, 81, 125], q -> PSL(2, q)),
    List([7, 9, 13, 25, 27], q -> PGL(2, q)),
    [PSL(3, 3), PSL(3, 5), PSL(4, 3), PSL(5, 2), PSp(4, 3), PSU(3, 3)],
    List([11, 12, 22, 24], MathieuGroup)) do
  for i in [1 .. 3] do
    pair := OnOrbit([OfOrder(G, 2), OfOrder(G, 3)], Random(MovedPoints(G)), OnPoints);
    Note("inside a nearly simple group", pair);
  od;
od;
for n in [7 .. 16] do Note("on pairs", OnOrbit(RandomPair(n), [1, 2], OnSets)); od;
for p in Filtered(Primes, p -> p mod 6 = 1 and p < 130) do
  maps := [x -> 1 - x, x -> x * PrimitiveRootMod(p) ^ ((p - 1) / 3)];
  Note("affine", List(maps, f -> PermList(List([0 .. p - 1], x -> f(x) mod p + 1))));
od;
for n in [3, 4, 6, 7, 8, 9, 10, 12, 13, 15, 18, 21, 24] do
  for D in [Group((1, 2)), Group((1, 2, 3)), SymmetricGroup(3), SymmetricGroup(4),
      AlternatingGroup(5), SymmetricGroup(5), DihedralGroup(IsPermGroup, 10)] do
    Note("cover", Cover(RandomPair(n), D));
  od;
  Note("cover of a cover", Cover(Cover(RandomPair(n), Group((1, 2))), SymmetricGroup(3)));
od;
for n in [26 .. 45] do Note("cover", Cover(RandomPair(n), Group((1, 2)))); od;
for m in [2, 3, 4, 6, 9, 10] do
  for n in [9, 10, 12, 13, 15, 16] do
    Note("intersection", Meet(RandomPair(m), RandomPair(n)));
  od;
od;
for N in [8, 9, 10, 12, 14, 15, 16, 18, 20, 24, 27, 30, 32, 36, 48] do
  for i in [1 .. 6] do
    pair := Congruence(N);
    if pair <> [(), ()] then Note("congruence", pair); fi;
  od;
od;

Print("{\n\"source\": \"Size and IsPrimitive in GAP ", GAPInfo.Version,
  ", by tests/lattice/monodromy.g.\",\n\"groups\": [\n",
  JoinStringsWithSeparator(lines, ",\n"), "\n]\n}\n");
QUIT;
