package dev.forerun.adapters.internal.store;

import dev.forerun.core.internal.neural.Simulation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The table {@code simulations}, which holds every simulation of a neural run, and the table {@code
 * simulator}, which says what made them. Simulations taken over from other runs have the tickets
 * -1, -2 and so on. Arrays are little-endian doubles, as NumPy's frombuffer reads them.
 */
public final class SimulationTable {
  private final Database database;

  SimulationTable(Database database) {
    this.database = database;
  }

  /** Inside a transaction. */
  void insert(List<Simulation> simulations) throws SQLException {
    try (PreparedStatement insert =
        database.prepare("INSERT INTO simulations VALUES (?, ?, ?, ?)")) {
      for (Simulation simulation : simulations) {
        insert.setInt(1, simulation.ticket());
        insert.setBytes(2, bytes(simulation.values()));
        insert.setBytes(3, simulation.failed() ? null : bytes(simulation.outputs()));
        insert.setDouble(4, simulation.seconds());
        insert.executeUpdate();
      }
    }
  }

  /** Starts the tables, with what identifies the simulator and the simulations taken over. */
  public void begin(Map<String, String> simulator, List<Simulation> reused) {
    database.write(
        () -> {
          for (Map.Entry<String, String> fact : simulator.entrySet()) {
            database.execute("INSERT INTO simulator VALUES (?, ?)", fact.getKey(), fact.getValue());
          }
          insert(reused);
        });
  }

  /** Empty before {@link #begin}, and so for a run of another method. */
  public Map<String, String> simulator() {
    return database.hasTable("simulator") ? database.readPairs("simulator") : Map.of();
  }

  /** By rising ticket. */
  public List<Simulation> own() {
    return select("ticket >= 0 ORDER BY ticket");
  }

  /** By falling ticket. */
  public List<Simulation> reused() {
    return select("ticket < 0 ORDER BY ticket DESC");
  }

  private List<Simulation> select(String which) {
    return database.read(
        () ->
            database.query(
                "SELECT * FROM simulations WHERE " + which,
                row ->
                    new Simulation(
                        row.getInt(1),
                        doubles(row.getBytes(2)),
                        doubles(row.getBytes(3)),
                        row.getDouble(4))));
  }

  private static byte[] bytes(double[] values) {
    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * values.length);
    buffer.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values);
    return buffer.array();
  }

  private static double[] doubles(byte @Nullable [] bytes) {
    if (bytes == null) {
      return new double[0];
    }
    double[] values = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    return values;
  }
}
