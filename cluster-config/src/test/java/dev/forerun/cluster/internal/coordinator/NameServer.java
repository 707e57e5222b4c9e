package dev.forerun.cluster.internal.coordinator;

import dev.forerun.actors.internal.pool.Background;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;

/** Answers every DNS question with one SRV record (RFC 2782) and its address, 127.0.0.1. */
final class NameServer implements AutoCloseable {
  private static final byte[] TARGET = {4, 'h', 'e', 'a', 'd', 4, 't', 'e', 's', 't', 0};

  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final int servicePort;

  NameServer(int servicePort) throws IOException {
    this.servicePort = servicePort;
    Background.run(this::serve);
  }

  int port() {
    return socket.getLocalPort();
  }

  private void serve() {
    try {
      while (true) {
        byte[] bytes = new byte[512];
        DatagramPacket question = new DatagramPacket(bytes, bytes.length);
        socket.receive(question);
        ByteBuffer reply = ByteBuffer.wrap(bytes).position(question.getLength());
        reply.putShort(2, (short) 0x8180).putShort(6, (short) 1).putShort(10, (short) 1);
        reply.putShort((short) 0xC00C).putInt(33 << 16 | 1).putInt(0);
        reply
            .putShort((short) (6 + TARGET.length))
            .putInt(0)
            .putShort((short) servicePort)
            .put(TARGET);
        reply.put(TARGET).putInt(1 << 16 | 1).putInt(0).putShort((short) 4).putInt(0x7F000001);
        socket.send(new DatagramPacket(bytes, reply.position(), question.getSocketAddress()));
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  @Override
  public void close() {
    socket.close();
  }
}
