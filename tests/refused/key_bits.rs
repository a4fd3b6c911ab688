fn main() {
    //~* `down_bits` needs a tracker from `for_keys`
    et16xx::KeyTracker::new().down_bits();
}
