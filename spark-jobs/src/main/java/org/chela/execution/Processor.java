package org.chela.execution;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What Chela's arithmetic needs of the processor. */
public final class Processor {
  /** Java's exact substitute for the instruction works in BigDecimal. */
  public static final String NO_FUSED_MULTIPLY_ADD =
      "has no fused multiply-add (FMA) instruction, so a real assessment would take hundreds of"
          + " times as long. On a virtual machine, ask for the host's processor type; otherwise"
          + " use another machine, and leave out -XX:-UseFMA and -XX:UseAVX=0";

  private static final boolean FUSED_MULTIPLY_ADD = findFusedMultiplyAdd();

  private Processor() {}

  /** True also where this Java does not tell. */
  public static boolean hasFusedMultiplyAdd() {
    return FUSED_MULTIPLY_ADD;
  }

  private static boolean findFusedMultiplyAdd() {
    try {
      HotSpotDiagnosticMXBean java =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return java == null || Boolean.parseBoolean(java.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return true;
    }
  }
}
