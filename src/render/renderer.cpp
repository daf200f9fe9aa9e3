#include "render/renderer.h"

#include "gpu/gl/objects.h"

namespace descant {

std::vector<glm::vec3> meansOf(const gl::Texture& sums, int samples) {
    std::vector<glm::vec3> means(sums.size().area());
    sums.download(GL_RGB, GL_FLOAT, means.data());
    for (glm::vec3& mean : means) mean /= static_cast<float>(samples);
    return means;
}

}  // namespace descant
