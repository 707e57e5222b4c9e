package dev.forerun.adapters.internal.sbml.math;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Spreads generated static methods over as many classes as the constant pool's limit requires. */
final class ClassFiles {
  private static final int NODES_PER_CLASS = 12_000;
  private static final String PREFIX = "CompiledSbml";

  private record Method(String owner, String descriptor) {}

  private final Map<String, byte[]> finished = new HashMap<>();
  private final List<Method> methods = new ArrayList<>();
  private ClassWriter writer = begin(PREFIX + 0);
  private int nodes;

  /** Adds a method of about this many nodes, and returns its number. */
  int add(String descriptor, int size, Consumer<MethodVisitor> body) {
    if (nodes > NODES_PER_CLASS) {
      finished.put(currentName(), writer.toByteArray());
      writer = begin(currentName());
      nodes = 0;
    }
    nodes += size + 2;
    int number = methods.size();
    write(writer, Opcodes.ACC_STATIC, "m" + number, descriptor, body);
    methods.add(new Method(currentName(), descriptor));
    return number;
  }

  void invoke(MethodVisitor code, int number) {
    Method method = methods.get(number);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, method.owner(), "m" + number, method.descriptor(), false);
  }

  /** Loads all the classes, behind a kernel with this body. */
  CompiledCode load(String descriptor, Consumer<MethodVisitor> run) {
    finished.put(currentName(), writer.toByteArray());
    ClassWriter kernel = begin(PREFIX, Type.getInternalName(CompiledCode.class));
    write(kernel, 0, "run", descriptor, run);
    write(kernel, 0, "<init>", "()V", ClassFiles::construct);
    finished.put(PREFIX, kernel.toByteArray());
    try {
      Class<?> loaded = new Loader(finished).loadClass(PREFIX);
      return loaded.asSubclass(CompiledCode.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the compiled model cannot be loaded", e);
    }
  }

  private String currentName() {
    return PREFIX + finished.size();
  }

  private static void construct(MethodVisitor code) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    code.visitInsn(Opcodes.RETURN);
  }

  private static ClassWriter begin(String name, String... interfaces) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER;
    writer.visit(Opcodes.V17, access, name, null, "java/lang/Object", interfaces);
    return writer;
  }

  private static void write(
      ClassWriter target,
      int access,
      String name,
      String descriptor,
      Consumer<MethodVisitor> body) {
    MethodVisitor code =
        target.visitMethod(Opcodes.ACC_PUBLIC | access, name, descriptor, null, null);
    code.visitCode();
    body.accept(code);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  private static final class Loader extends ClassLoader {
    private final Map<String, byte[]> files;

    Loader(Map<String, byte[]> files) {
      super(CompiledCode.class.getClassLoader());
      this.files = files;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      byte[] file = files.remove(name);
      if (file == null) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, file, 0, file.length);
    }
  }
}
