package dev.forerun.adapters.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFormsTest {
  @TempDir Path folder;

  private Table read(String text, String... expected) throws IOException {
    return read(text.getBytes(UTF_8), expected);
  }

  private Table read(byte[] bytes, String... expected) throws IOException {
    return Table.read(Files.write(folder.resolve("t.csv"), bytes), expected);
  }

  private static void assertClean(Table table) {
    assertThat(table.numbersOrNaN(table.column("time"))).containsExactly(0.5, 1.25, 2);
    assertThat(table.numbersOrNaN(table.column("in_bed"))).containsExactly(3, 1234, -7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,in_bed\n0.5,3\n1.25,1234\n2,-7\n",
        "time,in_bed\n0.5,3\n1.25,1234\n2,-7",
        "\uFEFFtime,in_bed\r\n0.5,3\r\n1.25,1234\r\n2,-7\r\n\u001A",
        "time,in_bed\r0.5,3\r1.25,1234\r2,-7\r",
        "time\tin bed\n0.5\t3\n1.25\t1234\n2\t-7\n",
        "time\t\tin_bed\n0.5\t3\n1.25\t\t1234\n2\t-7\n",
        "  time   in_bed\n  0.5     3\n  1.25 1234  \n  2      -7\n",
        "time\tin_bed\tnote\n0.5\t3\tok\n1.25\t1234\trun 3\n2\t-7\tok\n",
        "time|in_bed\n0.5|3\n1.25|1234\n2|-7\n",
        "time;in_bed\n0,5;3\n1,25;1234\n2;-7\n",
        "sep=;\ntime;in_bed\n0,5;3\n1,250;1.234\n2;-7\n",
        "time;in_bed\n0,5;3\n1,25;1\u202F234,0\n2;\u22127\n",
        "time\tin_bed\n0,5\t3\n1,25\t1234\n2\t-7\n",
        "time,in_bed\n\"0,5\",3\n\"1,25\",1234\n2,-7\n",
        "time,in_bed\n0.5,3\n1.25,\"1,234\"\n2,-7\n",
        "\"time\",\"in_bed\"\n\"0.5\",\"3\"\n\"1.25\",\"1234\"\n\"2\",\"-7\"\n",
        " Time (d) , IN BED \n .5 , +3\n 125E-2 , 1.234D3\n 2. , -7.0\u00A0\n",
        "note,in_bed,time\n\"a, b\",3,0.5\n\"two\nlines\",1234,1.25\n5\" pipe,-7,2\n",
        "time,in_bed,note\n0.5,3\n1.25,1234,the 2 big 3 ones 4\n2,-7\n",
        "\"\",\"time\",\"in_bed\"\n\"1\",0.5,3\n\"2\",1.25,1234\n\"3\",2,-7\n",
        "\"time\" \"in_bed\"\n\"1\" 0.5 3\n\"2\" 1.25 1234\n\"3\" 2 -7\n",
        "time\tin_bed\n1\t0.5\t3\n2\t1.25\t1234\n3\t2\t-7\n",
        ",Unnamed: 0,time,in_bed\n0,0,0.5,3\n1,1,1.25,1234\n2,2,2,-7\n",
        "\n\ntime,in_bed,,\n,,,\n0.5,3,,\n\n1.25,1234,,\n  \n2,-7,,\n,,,\n",
        "Influenza in 1978\n\ntime,in_bed\n0.5,3\n1.25,1234\n2,-7\n",
        "Influenza, England\nSeed,42\ntime,in_bed\n0.5,3\n1.25,1234\n2,-7\n",
        ",Influenza; counts,\n,time,in_bed\n,0.5,3\n,1.25,1234\n,2,-7\n",
        "time,in_bed\n-,-\n0.5,3\n1.25,1234\n2,-7\n",
        "time,in_bed\n(d),(boys)\n0.5,3\n1.25,1234\n2,-7\n",
        "# it's \"odd, 1;2\ntime,in_bed\n# 9,9\n0.5,3 # first\n1.25,1234\n2,-7\n# end",
        "# time in_bed\n5.000000000000000000e-01 3\n1.25 1234\n2 -7\n",
        "time,in_bed\n0.5,3\n\uFEFFtime,in_bed\n1.25,1234\n2,-7\n",
      })
  void everyFormGivesTheCleanNumbers(String text) throws IOException {
    assertClean(read(text));
    assertClean(read(text, "time", "in_bed"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "UTF-32",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void encodingsAreRecognised(String encoding) throws IOException {
    String text = "time;in_bed;größe €\n0,5;3;é\n1,25;1\u00A0234;x\n2;-7;y\n";
    Table table = read(text.getBytes(Charset.forName(encoding)));
    assertClean(table);
    assertThat(table.text(0, table.column("größe €"))).isEqualTo("é");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.05\n1.5\n2\n",
        "0.05,1.5,2",
        "0.05, 1.5, 2,\n",
        "0.05 1.5 2\n",
        "0,05;1,5;2\n",
        "0,05 1,5 2\n",
        "0,05\n1,5\n2\n",
        "my value\n0,05\n1,5\n2\n",
        "A title\n\nvalue\n0.05\n1.5\n2\n",
        "# observed values\n0.05\n1.5\n2\n",
        "a,b,c\n0.05,1.5,2\n",
        "a,b,c,remark\n0.05,1.5,2,checked\n",
        "x,remark\n0.05,checked\n1.5,\n2,ok\n",
        "value,\n0.05,\n1.5,\n2,\n",
        "A title\nvalue\n0.05\n1.5\n2\n",
        "Run 3\n0.05,1.5,2\n",
        "\"\",\"x\"\n\"1\",0.05\n\"2\",1.5\n\"3\",2\n",
        "\"x\"\n\"1\" 0.05\n\"2\" 1.5\n\"3\" 2\n",
        ",0\n0,0.05\n1,1.5\n2,2\n",
        ",0,1,2\n0,0.05,1.5,2\n",
      })
  void aListOfNumbersMayBeARowOrAColumn(String text) throws IOException {
    assertThat(read(text).numberList()).containsExactly(0.05, 1.5, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NA", "#N/A", "nan", "\"\"", "null"})
  void aMissingValueKeepsItsPlace(String missing) throws IOException {
    assertThat(read("x\n" + missing + "\n1\n").numberList()).containsExactly(Double.NaN, 1);
    assertThat(read(missing + "\n1\n").numberList()).containsExactly(Double.NaN, 1);
    Table table = read("t,x\n0," + missing + "\n1,\n2,5\n3,");
    assertThat(table.numbersOrNaN(1)).containsExactly(Double.NaN, Double.NaN, 5, Double.NaN);
    assertThatThrownBy(() -> table.number(0, 1)).hasMessageContaining("line 2: column 'x'");
  }

  @Test
  void aHeaderlessTableHasNumberedColumns() throws IOException {
    Table table = read("Experiment 3\n1 0 30 0\n2 31 91 1\n");
    assertThat(table.hasHeader()).isFalse();
    assertThat(table.columns()).hasSize(4);
    assertThat(table.wholeNumber(1, 2)).isEqualTo(91);
    assertThat(table.error(1, "x")).hasMessageEndingWith("line 3: x");
  }

  @Test
  void datesAndNamesStayText() throws IOException {
    Table table = read("date,n,unit\n1978-01-22,3,\"a \"\"b\"\"\"\n1978-01-23,8,N\n");
    assertThat(table.hasNumbers(0)).isFalse();
    assertThat(table.text(1, 0)).isEqualTo("1978-01-23");
    assertThat(table.text(0, 2)).isEqualTo("a \"b\"");
  }

  @Test
  void anExactNameWinsOverALooseOne() throws IOException {
    Table table = read("s,S,x,X (a),X (b)\n1,2,3,4,5\n");
    assertThat(table.column("S")).isEqualTo(1);
    assertThat(table.column("X")).isEqualTo(2);
    assertThatThrownBy(() -> read("x,x\n1,2\n").column("x")).hasMessageContaining("could both be");
    assertThatThrownBy(() -> read("tiem,x\n1,2\n").column("time"))
        .hasMessageContaining("rename 'tiem'");
  }

  @Test
  void aLateCellSettlesAnEarlyDoubt() throws IOException {
    Table table = read("t;x\n" + "1;1.234\n".repeat(500) + "2;0.5\n");
    assertThat(table.number(0, 1)).isEqualTo(1.234);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(
            "t;x\n1;1.234\n2;999\n",
            "line 2: column 'x': '1.234' could have decimals or thousands"),
        arguments("t\tx\n1\t1,234\n2\t999\n", "'1,234' could have decimals or thousands"),
        arguments("t;x\n1;0,5\n2;0.7\n", "line 3: column 'x': '0.7' does not fit"),
        arguments("t,x\n1,0,5\n2,0,7\n", "line 2: the row has 3 cells"),
        arguments("t,x\n1,2\n3\n4,5\n", "line 3: the row has 1 of 2 cells"),
        arguments("t,x\nl,2\n3,4\n4,5\n", "line 2: column 't': 'l' is not a number"),
        arguments("t,x\n1,5%\n2,6\n", "'5%' is not a number"),
        arguments("t,x\n1,2\n#DIV/0!,3\n", "line 3: column 't': '#DIV/0!' is not a number"),
        arguments("t,x\n1,1e999\n", "too large"),
        arguments("t,x\n1,0x10\n2,3\n", "not a number"),
        arguments("t,x\n1,2\n3,\"4\n5,6\n", "line 3: a quotation mark is opened"),
        arguments("t,x,n\n1,2,\"a\r\nb\"\n3,y,c\n", "line 4: column 'x'"),
        arguments("day,x\n1978-01-22,2\n1978-01-23,4\nTotal,6\n", "line 4: the row 'Total'"),
        arguments("t,x\n1,-\n2,3\n", "line 2: column 'x': '-' is not a number"),
        arguments("x\nlost\n2\n3\n", "line 2: column 'x': 'lost' is not a number"),
        arguments("x\n\uFF11\n2\n3\n", "line 2: column 'x'"),
        arguments("<0.1\n2\n3\n", "line 1: column 1: '<0.1' is not a number"),
        arguments("t,x\n", "has a header but no rows"),
        arguments("", "holds no table"),
        arguments("# nothing\n\n", "holds no table"),
        arguments("\u0089PNG\0\0\0", "not a text table"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void whatCannotBeReadForSureIsRefused(String text, String message) {
    assertThatThrownBy(
            () -> {
              Table table = read(text);
              for (int column = 0; column < 2; column++) {
                for (int row = 0; row < table.rows(); row++) {
                  table.number(row, column);
                }
              }
            })
        .isInstanceOf(InputException.class)
        .hasMessageContaining("t.csv")
        .hasMessageContaining(message);
  }
}
