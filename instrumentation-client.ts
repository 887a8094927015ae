export { announceNavigation as onRouterTransitionStart } from "@/components/shell/pending-navigation";
