package dev.forerun.adapters.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** One HTML file that holds a report's data and everything needed to draw it. */
final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final List<String> SCRIPTS =
      List.of("text.js", "scales.js", "series.js", "cells.js", "figure.js", "save.js", "page.js");

  private static final String ON_DATA =
      "(JSON.parse(document.getElementById('data').textContent));";

  private Page() {}

  static byte[] of(String reportJson) throws IOException {
    return assemble(reportJson, "show" + ON_DATA);
  }

  /** The same page, which goes on to ask its server for newer states. */
  static byte[] live(String stateJson) throws IOException {
    return assemble(stateJson, new String(resource("live.js"), UTF_8) + "follow" + ON_DATA);
  }

  private static byte[] assemble(String json, String start) throws IOException {
    ByteArrayOutputStream page = new ByteArrayOutputStream(1_200_000 + json.length());
    page.write(resource("head.html"));
    page.write("<style>\n".getBytes(UTF_8));
    page.write(resource("report.css"));
    page.write("</style>\n</head>\n<body>\n".getBytes(UTF_8));
    page.write(resource("body.html"));
    page.write("<script id=\"data\" type=\"application/json\">".getBytes(UTF_8));
    page.write(Json.withoutMarkup(json).getBytes(UTF_8));
    page.write("</script>\n<script>\n".getBytes(UTF_8));
    page.write(resource(ECHARTS));
    page.write("\n</script>\n<script>\n'use strict';\n".getBytes(UTF_8));
    for (String script : SCRIPTS) {
      page.write(resource(script));
    }
    page.write(start.getBytes(UTF_8));
    page.write("\n</script>\n</body>\n</html>\n".getBytes(UTF_8));
    return page.toByteArray();
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is missing from the class path");
      }
      return in.readAllBytes();
    }
  }
}
