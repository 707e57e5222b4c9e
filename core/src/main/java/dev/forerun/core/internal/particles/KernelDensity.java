package dev.forerun.core.internal.particles;

/** The log density of a {@link Kernel}, to a relative error below 1e-6 in the density. */
public sealed interface KernelDensity permits SharedKernelDensity, LocalKernelDensity {
  static KernelDensity of(Kernel kernel, int integers) {
    return kernel.sharesFactor()
        ? new SharedKernelDensity(kernel, integers)
        : new LocalKernelDensity(kernel, integers);
  }

  double logDensity(double[] point);
}
