for (const wipe of document.querySelectorAll(".wipe")) {
  const slider = wipe.parentNode.querySelector("input");
  const show = () => wipe.style.setProperty("--at", `${slider.value}%`);
  const follow = (event) => {
    const box = wipe.getBoundingClientRect();
    slider.value = (100 * (event.clientX - box.left)) / box.width;
    show();
  };
  slider.addEventListener("input", show);
  addEventListener("pageshow", show);
  wipe.addEventListener("click", follow);
  wipe.addEventListener("pointerdown", (event) => {
    if (event.button === 0) wipe.setPointerCapture(event.pointerId);
  });
  wipe.addEventListener("pointermove", (event) => {
    if (wipe.hasPointerCapture(event.pointerId)) follow(event);
  });
}
