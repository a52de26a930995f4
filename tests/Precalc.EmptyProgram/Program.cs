// The benchmark's baseline for start-up time.
return 0;
