//! What a run does to the machine, and how it fares on a machine that is short of something.

#[cfg(target_os = "linux")]
mod confinement;
mod jacoco;
mod modules;
#[cfg(target_os = "linux")]
mod processes;
#[cfg(target_os = "linux")]
mod resources;
mod stored_results;

const RATIO: &str = "public class Main {
  private Main() {}
  public static int ratio(int x) { return 9 / (x - 4); }
  public static int rest(int x) { return 9 % x; }
}";
