/** Fetches the code for a worksheet once the reader has scrolled near it, or is sent to it. */

export function byHandWhenNear(place: HTMLElement): void {
  const load = async () => {
    observer.disconnect();
    removeEventListener("hashchange", loadIfLinked);
    // If the code cannot be fetched, the page still has the task and its folded answer.
    const card = await import("./card").catch(() => undefined);
    card?.byHand(place);
  };
  const loadIfLinked = () => location.hash.startsWith(`#${place.id}=`) && load();
  const observer = new IntersectionObserver(
    (sightings) => sightings.some((sighting) => sighting.isIntersecting) && load(),
    { rootMargin: "600px" },
  );
  observer.observe(place);
  addEventListener("hashchange", loadIfLinked);
  loadIfLinked();
}
