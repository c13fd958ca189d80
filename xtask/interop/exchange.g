# Exchanges values with the toolkit, through files in the current folder.
#
# WriteValues() writes NAME.gap.xml and NAME.gap.bin. CompareValues() reads every NAME.*.om and
# prints the name of the file and whether its value equals the one here.

if LoadPackage("openmath") <> true then
  Print("GAP's openmath package is not installed; run .ci/install-tools\n");
  QuitGap(1);
fi;
SetInfoLevel(InfoWarning, 0);
SetPrintFormattingStatus("*stdout*", false);

x := Indeterminate(Rationals, 1);
y := Indeterminate(Rationals, 2);

# record: name -> value
values := rec(
  small_integers := [0, 127, -128, 128, -129, 2^31 - 1, -2^31, 2^31],
  big_integer := 2^200 + 1,
  negative_integer := -(10^300 + 7),
  rational := -22 / 7,
  big_rational := 3^50 / 2^70,
  string := "p<q & \"r\"",
  long_string := ListWithIdenticalEntries(300, 'a'),
  unicode_string := "é π",
  permutation := (1,2,3)(4,5),
  matrix := [[1, -2], [3, 4/5]],
  polynomial := x^3 - 2*x + 1/2,
  bivariate_polynomial := x^2*y + 3*y + 1,
  polynomials_in_one_ring := [x^2 + y, x*y - 1],
  float := 1.5
);

# (string, function, object) -> nothing
WriteValue := function(path, writer, value)
  local stream;
  # GAP spells out a ring once and refers to it ever after, so each file needs a new one.
  SetOpenMathDefaultPolynomialRing(PolynomialRing(Rationals, [x, y]));
  stream := OutputTextFile(path, false);
  SetPrintFormattingStatus(stream, false);
  OMPutObject(writer(stream), value);
  CloseStream(stream);
end;

# () -> nothing
WriteValues := function()
  local name;
  for name in RecNames(values) do
    WriteValue(Concatenation(name, ".gap.xml"), OpenMathXMLWriter, values.(name));
    # GAP's binary writer fails on floats.
    if not IsFloat(values.(name)) then
      WriteValue(Concatenation(name, ".gap.bin"), OpenMathBinaryWriter, values.(name));
    fi;
  od;
end;

# () -> nothing
CompareValues := function()
  local file, stream, read;
  for file in Filtered(DirectoryContents("."), name -> EndsWith(name, ".om")) do
    stream := InputTextFile(file);
    read := CALL_WITH_CATCH(OMGetObject, [stream]);
    CloseStream(stream);
    Print("\n", file, " ", read[1] and read[2] = values.(SplitString(file, ".")[1]), "\n");
  od;
end;
