package dev.forerun.adapters.internal.sbml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.forerun.adapters.internal.sbml.equations.Settings;
import dev.forerun.adapters.internal.sbml.equations.Settings.Method;
import dev.forerun.core.model.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
  private static final String DECAY =
      new Sbml().species("X", 8).parameter("k", 0.5).reaction("r", "X", "", "(times k X)").xml();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      reversible='false' | fast='true'                 | fast reactions are not supported
      level='3'          | level='1'                   | Level 1 is not supported
      <model>            | <model><c:submodel xmlns:c='http://www.sbml.org/sbml/level3/version1/comp/version1'/> | submodels
      value='0.5'        | value='0,5'                 | '0,5' is not a number
      value='0.5'        | valeu='0.5'                 | did you mean 'value'?
      value='0.5'        | ""                          | k has no value
      initialAmount='8.0'| ""                          | X has no initialAmount
      listOfReactants    | listOfReactant              | did you mean 'listOfReactants'?
      id='k'             | id='X'                      | 'X' is used twice
      id='k'             | id='=cmd()'                 | is not an identifier
      <ci>k</ci>         | <ci>kk</ci>                 | line 14: the model has no quantity 'kk'; did you mean 'k'?
      <ci>k</ci>         | <ci>k); System.exit(1</ci>  | the model has no quantity
      <ci>k</ci>         | <ci>r</ci>                  | formulas for r depend on themselves
      species='X'        | species='Y'                 | no species 'Y'
      compartment='cell' | compartment='cel'           | no compartment 'cel'
      <times/>           | <diff/>                     | 'diff' is not allowed
      <times/>           | <sin/>                      | sin has 2 arguments
      <times/>           | <ci>f</ci>                  | no function 'f'
      </model>           | ""                          | the XML is broken
      <ci>k</ci>         | <ci>&k;</ci>                | the XML is broken
      """)
  void aMistakeIsNamed(String from, String to, String message) {
    assertRefused(DECAY.replace(from, to), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      comp    | <model>  | <model>                                                              |
      qual    | <model>  | <model><c:listOfTransitions/>                                        |
      comp    | <model>  | <model><c:listOfSubmodels/><c:listOfPorts><c:port/></c:listOfPorts>  |
      comp    | <model>  | <c:listOfModelDefinitions><c:submodel/></c:listOfModelDefinitions><model> |
      comp    | <model>  | <model><annotation><c:anything/></annotation>                        |
      comp    | <model>  | <model><c:listOfSubmodels><c:submodel/></c:listOfSubmodels>          | submodels
      qual    | <model>  | <model><c:listOfTransitions><c:transition/></c:listOfTransitions>    | required package 'qual'
      multi   | id='X'   | id='X' c:speciesType='t'                                             | required package 'multi'
      """)
  void aRequiredPackageIsRefusedOnlyWhereItIsUsed(
      String name, String from, String to, String message) {
    String declaration =
        "xmlns:c='http://www.sbml.org/sbml/level3/version1/%s/version1' c:required='true' level=";
    String xml = DECAY.replace("level=", declaration.formatted(name)).replace(from, to);
    if (message == null) {
      assertThat(Sbml.solve(xml, "X", 2)[0]).isCloseTo(8 / Math.E, within(1e-8));
    } else {
      assertRefused(xml, message);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<apply><ci>k</ci></apply>",
        "<apply><cn>0.5</cn></apply>",
        "<apply><apply><apply><times/><ci>k</ci><cn>1</cn></apply></apply></apply>",
        "<apply><piecewise><otherwise><ci>k</ci></otherwise></piecewise></apply>"
      })
  void anApplyAroundOneValueIsThatValue(String wrapped) {
    assertThat(Sbml.solve(DECAY.replace("<ci>k</ci>", wrapped), "X", 2)[0])
        .isCloseTo(8 / Math.E, within(1e-8));
  }

  @Test
  void anOutputWithoutAValueIsNamed() {
    String xml =
        new Sbml()
            .species("X", 1)
            .raw("Species", "<species id='water' compartment='cell' boundaryCondition='true'/>")
            .raw("Parameters", "<parameter id='spare'/><parameter id='unseen'/>")
            .xml();
    List<String> outputs = List.of("X", "water", "spare");
    assertThat(
            SbmlModel.parse("m.xml", xml)
                .compile(Settings.of(Settings.Method.ODE), List.of(), outputs)
                .warnings())
        .containsExactly(
            "water has no initialAmount or initialConcentration, so it is reported as NaN",
            "spare has no value, so it is reported as NaN");
  }

  @Test
  void whatIsNotSupportedIsRefusedByName() {
    assertRefused(
        new Sbml()
            .species("X", 1)
            .raw("Rules", "<algebraicRule>" + Sbml.math("X") + "</algebraicRule>")
            .xml(),
        "algebraic rules");
    assertRefused(new Sbml().species("X", 1).rate("X", "(delay X 1)").xml(), "delay function");
  }

  @Test
  void contradictionsAreRefused() {
    assertRefused(new Sbml().species("X", 1).rule("X", "1").rate("X", "1").xml(), "already set");
    assertRefused(new Sbml().species("X", 1).rate("X", "1").rule("X", "1").xml(), "already set");
    assertRefused(
        new Sbml().species("X", 1).rate("X", "1").reaction("r", "X", "", "1").xml(),
        "both a rule and");
    assertRefused(
        new Sbml().species("X", 1).function("f", "x", "(@f x)").rate("X", "(@f 1)").xml(),
        "calls itself");
  }

  @Test
  void entitiesNeitherReadFilesNorMultiply() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "k");
    for (String entity : List.of("SYSTEM '" + other.toUri() + "'", "'&b;&b;&b;'><!ENTITY b 'k'")) {
      String doctype = "<!DOCTYPE sbml [<!ENTITY a " + entity + ">]><sbml";
      assertRefused(DECAY.replace("<sbml", doctype).replace("<ci>k", "<ci>&a;"), "DOCTYPE");
    }
  }

  @Test
  void nestingIsAllowedUpToItsLimit() {
    IntFunction<String> nested =
        n -> new Sbml().species("X", 0).rate("X", "(abs ".repeat(n) + "time" + ")".repeat(n)).xml();
    assertThat(Sbml.solve(nested.apply(990), "X", 2)[0]).isCloseTo(2, within(1e-9));
    assertRefused(nested.apply(20_000), "nested more than 1000");
    assertRefused(
        DECAY.replace("<model>", "<model><notes>" + "<p>".repeat(20_000)), "nested more than 1000");
  }

  @Test
  void functionsThatDoubleAtEachLevelAreRefused() {
    for (String body : List.of("(plus (@f x) (@f x))", "(@f (times x x))", "(@f (@f x))")) {
      Sbml model = new Sbml().species("X", 1).function("f0", "x", "x").rate("X", "(@f60 X)");
      for (int i = 1; i <= 60; i++) {
        model.function("f" + i, "x", body.replace("@f", "@f" + (i - 1)));
      }
      assertRefused(model.xml(), "terms");
    }
  }

  @Test
  void aFileThatUnpacksBeyondTheLimitIsRefused() throws IOException {
    Path file = folder.resolve("large.xml.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      for (int i = 0; i < 65; i++) {
        out.write(new byte[1 << 20]);
      }
    }
    assertThatThrownBy(() -> SbmlModel.read(file)).hasMessageContaining("larger than 64 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void aFileIsReadAsItWasSaved(String encoding) throws IOException {
    String layout = "http://www.sbml.org/sbml/level3/version1/layout/version1";
    String xml =
        "\r\n"
            + DECAY
                .replace("\n", "\r\n")
                .replace("level='3'", "level='3' xmlns:l='" + layout + "' l:required='false'")
                .replace(
                    "<model>",
                    "<model name='µ'><notes><p>é</p></notes><l:listOfLayouts/><!-- a -->");
    Path file = Files.write(folder.resolve("m.xml"), xml.getBytes(Charset.forName(encoding)));
    assertThat(SbmlModel.read(file).ids()).containsExactly("cell", "X", "k", "r");
  }

  @Test
  void whatIsAssumedIsSaid() {
    String xml = DECAY.replace("size='1.0'", "").replace("stoichiometry='1'", "");
    assertThat(
            SbmlModel.parse("m", xml)
                .compile(Settings.of(Method.ODE), List.of(), List.of("X"))
                .warnings())
        .containsExactly(
            "X in r has no stoichiometry, so 1 is assumed", "cell has no size, so 1 is assumed");
  }

  @Test
  void aTriggerThatMayNeverBeSeenIsSaid() {
    Sbml model =
        new Sbml()
            .parameter("x", 0)
            .rate("x", "1")
            .raw("Parameters", "<parameter id='n'/>")
            .event("(eq time 1)", "n", "1")
            .event("(eq n 1)", "n", "2")
            .event("(eq x 2.1)", "n", "3");
    assertThat(
            SbmlModel.parse("m", model.xml())
                .compile(Settings.of(Method.ODE), List.of(), List.of("x"))
                .warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).startsWith("n has no value until an event"),
            warning -> assertThat(warning).contains("event number 3", "write >="));
  }

  @Test
  void aFunctionThatAnExporterMarksAsAStandInIsNotTakenAtItsWord() {
    String xml =
        new Sbml()
            .function("f", "a", "notanumber")
            .species("X", 8)
            .reaction("r", "X", "", "(times 0.5 X)")
            .computed("flux", "(@f X)")
            .xml();
    String mark =
        "id='f'><annotation><%1$s xmlns='http://sbml.org/annotations/%1$s' definition='http://en.wikipedia.org/wiki/%2$s'/></annotation>";
    assertThat(
            Sbml.solve(xml.replace("id='f'>", mark.formatted("symbols", "Derivative")), "flux", 0))
        .containsExactly(-4);
    assertRefused(
        xml.replace("id='f'>", mark.formatted("distribution", "Poisson_distribution")),
        "'Poisson_distribution'");
  }

  private static void assertRefused(String xml, String message) {
    assertThatThrownBy(() -> Sbml.solve(xml, "X", 1))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("m.xml: ")
        .hasMessageContaining(message);
  }
}
