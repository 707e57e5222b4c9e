package dev.forerun.cli.internal.commands;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.forerun.adapters.internal.io.Resources;
import dev.forerun.cli.internal.options.StudyKinds;
import dev.forerun.cli.internal.terminal.Console;
import dev.forerun.studies.internal.kind.StudyKind;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "schema", description = "Print the JSON Schema of study files, for an editor.")
public final class SchemaCommand implements Callable<Integer> {
  private final Console console;

  public SchemaCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ObjectMapper json = new ObjectMapper();
    ObjectNode schema = schemaBeside(SchemaCommand.class, json);
    for (StudyKind kind : StudyKinds.all()) {
      add(kind.name(), schemaBeside(kind.getClass(), json), schema);
    }
    console.out().println(schema.toPrettyString());
    return 0;
  }

  private static ObjectNode schemaBeside(Class<?> owner, ObjectMapper json) throws IOException {
    return (ObjectNode) json.readTree(Resources.beside(owner, "schema.json"));
  }

  private static void add(String kind, ObjectNode fragment, ObjectNode schema) {
    ObjectNode definitions = schema.withObjectProperty("definitions");
    for (var definition : fragment.withObjectProperty("definitions").properties()) {
      if (definitions.replace(definition.getKey(), definition.getValue()) != null) {
        throw new IllegalStateException(kind + " defines " + definition.getKey() + " again");
      }
    }
    fragment.remove("definitions");
    fragment.remove("$schema");
    fragment.put("additionalProperties", false);
    for (var common : schema.path("properties").properties()) {
      fragment.withObjectProperty("properties").put(common.getKey(), true);
    }
    schema.withArray("/properties/study/enum").add(kind);
    ObjectNode rule = schema.withArrayProperty("allOf").addObject();
    rule.withObject("/if/properties/study").put("const", kind);
    rule.withArray("/if/required").add("study");
    rule.set("then", fragment);
  }
}
