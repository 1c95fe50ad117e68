package org.chela.gmacs.spec;

/** The sections of gmacs.par before 2.20 that the control file's rows fill. */
public enum PeriodSection {
  LEADING("theta"),
  GROWTH("Grwth"),
  SELECTIVITY("log_slx_pars"),
  HIGH_GRADING("Asymret"),
  LINKS("slx_env_pars"),
  DEVIATIONS("sel_devs"),
  /** One for each size class; they act on nothing. */
  INITIAL_RECRUITS("rec_ini"),
  MORTALITY_CHANGES("m_dev_est"),
  IMMATURE_MORTALITY("m_mat_mult"),
  EXTRA_CV("log_add_cv");

  private final String label;

  PeriodSection(String label) {
    this.label = label;
  }

  /** The heading in gmacs.par. */
  public String label() {
    return label;
  }
}
